/** Write Out the Steps: a statement becomes a derivation, or a derivation goes on from its last term. */
import {
  type CancellationToken,
  type Command,
  MessageType,
  type ServerCapabilities,
  ShowMessageNotification,
} from 'vscode-languageserver';
import type { Program } from '../../calculus/program/program';
import type { Analysis, Edit, Statement } from '../../language';
import type { Limits } from '../../runner/jobs';
import { cancellable } from '../execution/runners';
import { HINTS_ARE_OFF } from '../execution/targets';
import { readInPlace, writeOut } from '../execution/write-out';
import { WRITE_OUT_COMMAND, type WriteOutParams, type WriteOutResult } from '../protocol';
import { type Chain, chainText, derivationOptions, stoppedNote, whyNoDerivation } from '../reports/export/derivation';
import { endOfLastLine, partsOf, textOf, withLineBreaksOf } from '../reports/statement-parts';
import { inDocument } from '../reports/verdicts';
import type { OpenDocument } from '../workspace/documents';
import type { Services } from './feature';
import { paramsFor } from './lenses';
import { type PanelTarget, withPanelTarget } from './panel-target';

const TITLE = 'Write out the steps';
/** More than a person reads. Writing out again goes on from there. */
const MOST_STEPS = 500;
const STEP_CHARACTERS = 2000;
/** For finding out whether a term takes a step at all. */
const FIRST_STEP: Limits = { steps: 1, milliseconds: 250 };

export function writingOut(services: Services): ServerCapabilities {
  const { connection, client, commands, documents } = services;

  async function editsFor(params: WriteOutParams, token: CancellationToken): Promise<WriteOutResult> {
    const document = documents.get(params.uri);
    if (!document) return { refusal: 'its file is not open' };
    if (!client.hintsAt(params.uri)) return { refusal: HINTS_ARE_OFF };
    const { version, outdated } = document;
    const result = await cancellable([token, outdated], (signal) =>
      withPanelTarget(services, params, (target) => write(services, target, params, version, signal)),
    );
    if (outdated.aborted) return { refusal: 'the file changed meanwhile' };
    if (token.isCancellationRequested) return { refusal: 'stopped' };
    return 'written' in result ? result.written : { refusal: result.problem ?? 'there is no statement here' };
  }

  const failed: WriteOutResult = { refusal: 'lmu could not write the steps; the log of its server says why' };
  connection.onRequest('lmu/writeOut', client.guarded(failed, editsFor));
  if (client.ours || !client.capabilities.workspace?.applyEdit) return {};

  commands.add(WRITE_OUT_COMMAND, async ({ arguments: [params] = [] }, token) => {
    if (typeof params?.uri !== 'string' || !params.range) return null;
    const result = await editsFor(params, token);
    if ('edits' in result)
      await connection.workspace.applyEdit({ label: TITLE, edit: { changes: { [params.uri]: [...result.edits] } } });
    const message = 'edits' in result ? result.note : `Not written out: ${result.refusal}`;
    if (message) await connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return null;
  });
  return {};
}

/** The command, if the statement has steps left to write. Finding out takes one step, which needs `mayRun`. */
export async function offerWriteOut(
  { client, live, runners }: Services,
  document: OpenDocument,
  statement: Statement,
  mayRun: boolean,
  signal: AbortSignal,
): Promise<Command | undefined> {
  const applies = client.ours || client.capabilities.workspace?.applyEdit;
  const whole = applies && client.hintsAt(document.uri) ? statement.program() : undefined;
  if (!whole || whyNoDerivation(whole, 'source')) return undefined;
  const known = whole.derivation ? undefined : live.of(document)?.answerOf(statement)?.answer;
  if (!known?.steps) {
    const program = mayRun && startOf(statement, whole, document.source.analysis)?.program;
    if (!program) return undefined;
    const options = { ...derivationOptions('source', 'ascii'), characters: STEP_CHARACTERS };
    const { response } = await runners.hover.run('trace', { program, options }, { limits: FIRST_STEP, signal });
    if (response.steps.length < 2) return undefined;
  }
  const title = whole.derivation ? 'Write out the remaining steps' : TITLE;
  return { title, command: WRITE_OUT_COMMAND, arguments: [paramsFor(statement, document)] };
}

/** The statement's last term, as a statement. There is none after a `?`. */
function startOf(
  statement: Statement,
  whole: Program,
  analysis: Analysis,
): { head: string; program: Program } | undefined {
  const { head, term } = partsOf(statement, analysis);
  const last = whole.derivation?.at(-1);
  if (!last) return { head: textOf(analysis, head), program: whole };
  const text = `${analysis.text.slice(head.start, term.start)} ${textOf(analysis, inDocument(statement, last.body))}`;
  const program = last.term && readInPlace({ analysis, statement, program: whole }, text);
  return program && { head: text, program };
}

async function write(
  { client, runners }: Services,
  { source, target, program }: PanelTarget,
  params: WriteOutParams,
  version: number,
  signal: AbortSignal,
): Promise<{ written: WriteOutResult }> {
  const { analysis } = source;
  const { statement } = target;
  if (!statement) return { written: { refusal: 'this term is in no statement' } };
  // The stepper shows the run of the first term, which must not replace steps that the author wrote.
  const inPlace = target.whole && !(params.level && program.derivation);
  const start = inPlace ? startOf(statement, program, analysis) : { program };
  if (!start) return { written: { refusal: 'its last step is still to be filled in' } };

  const { notation = client.settings.notation, choices } = params;
  // The stepper shows a `reduce` at `core` when it is asked for a machine.
  const level =
    (params.level === 'machine' || params.level === 'cek') && program.verb === 'reduce'
      ? 'core'
      : (params.level ?? 'source');
  const options = { ...derivationOptions(level, notation), choices, characters: STEP_CHARACTERS };
  const limits = { steps: MOST_STEPS, milliseconds: client.settings.run.seconds * 1000 };
  const result = await runners.borrow((runner) =>
    writeOut({ analysis, statement, ...start, options }, runner, { limits, signal }),
  );
  if ('refusal' in result) return { written: result };
  const { head, chain } = result;
  if (chain.steps.length === 0) return { written: { refusal: chain.stopped ?? 'the term takes no further step' } };

  const end = endOfLastLine(statement, analysis);
  const text = chainText({ ...chain, stopped: undefined });
  const edit = (inPlace && beforeExpectation(statement, chain, analysis)) || {
    start: end,
    end,
    text: inPlace ? text : `\n${head}${text}`,
  };
  const edits = [{ range: source.rangeOf(edit), newText: withLineBreaksOf(analysis, edit.text) }];
  return { written: { version, edits, note: chain.stopped && `Not finished: ${stoppedNote(chain.stopped)}` } };
}

/** The author's `==>` stays. After steps that stop early it could not hold, so it stays as a comment. */
function beforeExpectation(statement: Statement, { steps, stopped }: Chain, analysis: Analysis): Edit | undefined {
  const { expectation } = partsOf(statement, analysis);
  if (!expectation) return undefined;
  const text = `${chainText({ steps })}\n  `;
  if (stopped === undefined) return { start: expectation.after, end: expectation.start, text };
  const comment = textOf(analysis, expectation).replace(/^/gm, '// ');
  const endsLine = /^[ \t]*(?:\/\/|[\r\n]|$)/.test(analysis.text.slice(statement.end));
  return { start: expectation.after, end: statement.end, text: text + comment + (endsLine ? '' : '\n') };
}
