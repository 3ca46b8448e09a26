/** Writes a statement's answer after `==>`. */
import { capabilitiesOf } from '../../../calculus/program/capabilities';
import type { Program } from '../../../calculus/program/program';
import type { Outcome } from '../../../calculus/program/results';
import { isPromptName } from '../../../calculus/terms/terms';
import type { Analysis, Statement } from '../../workspace/analysis';
import type { Fix } from '../../syntax/spans';
import { scan } from '../../syntax/scanner';
import { mentionsOf } from './mentions';

export interface Recording {
  /** The statement without what it expects, which may be missing or have an error. */
  readonly program: Program;
  readonly updates: boolean;
  /** Nothing if this answer cannot be written so that it holds. */
  fixFor(answer: Outcome): Fix | undefined;
}

export function recordingOf(analysis: Analysis, statement: Statement): Recording | undefined {
  const text = analysis.text.slice(statement.start, statement.end);
  const tokens = scan(text);
  const arrow = tokens.find(({ kind }) => kind === '==>');
  const old = arrow && tokens.find(({ kind, start }) => start > arrow.start && kind !== 'COMMENT');
  if (old && tokens.some(({ kind, start }) => kind === 'COMMENT' && start > old.start)) return undefined;
  const surroundings = analysis.scopeOf(statement);
  const question = surroundings.read(text.slice(0, arrow?.start));
  const declarations = question && surroundings.declarationsFor(question);
  // A derivation may stop anywhere, so its last term need not be an answer.
  if (!question?.query || question.query.derivation || !declarations) return undefined;
  const program: Program = { ...question.query, calculus: analysis.calculus, declarations };

  function fixFor(answer: Outcome): Fix | undefined {
    const written = expectationFor(answer, program);
    if (written === undefined) return undefined;
    const from = old?.start ?? text.length;
    const inserted = `${old ? '' : arrow ? ' ' : ' ==> '}${written}`;
    if (text.slice(from) === inserted) return undefined;
    // A value that was cut short does not read back, and nor does a constructor that this file cannot name.
    const expected = surroundings.read(text.slice(0, from) + inserted)?.query?.expected;
    if (!expected || (expected.kind === 'term' && hasFreshPrompt(mentionsOf(expected.term), program))) return undefined;
    const edit = { start: statement.start + from, end: statement.end, text: inserted };
    return { title: old ? 'Update the expected answer' : 'Record the answer', edits: [edit] };
  }

  return { program, updates: old !== undefined, fixFor };
}

function expectationFor(answer: Outcome, { verb, by }: Program): string | undefined {
  if (answer.status !== 'value') return answer.status === 'stuck' ? 'stuck' : undefined;
  if (!capabilitiesOf({ verb, by }).recordsValue) return undefined;
  if (verb !== 'typeof') return answer.value;
  const [main = ''] = answer.value.split(/\swhere\s/);
  return main.includes('…') ? undefined : JSON.stringify(main.trim());
}

/** No text can name a prompt that `newPrompt` made. */
function hasFreshPrompt(mentions: ReadonlySet<string>, { term, declarations }: Program): boolean {
  const prompts = [...mentions].filter(isPromptName);
  if (prompts.length === 0) return false;
  const written = [term, ...[...declarations.values()].map(({ body }) => body)].map((each) => mentionsOf(each));
  return prompts.some((prompt) => !written.some((each) => each.has(prompt)));
}
