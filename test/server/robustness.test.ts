/** Every request, at random places in damaged examples. The editor's helper also fails on any error in the log. */
import { expect, test, vi } from 'vitest';
import { CancellationTokenSource, LSPErrorCodes } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { LIBRARY_URIS } from '../../src/language';
import { scan } from '../../src/language/syntax/scanner';
import { CLIENT_COMMANDS, type Requests } from '../../src/server/protocol';
import { folderWith } from '../support/cli';
import { startEditor } from '../support/lsp';
import { type Dice, diceFrom, EXAMPLES, reword, slip } from '../support/mutate';
import { runs } from '../support/runs';

const RUNS = runs(8, 2 * EXAMPLES.length);
const EDITS = 2;
const LEVELS = ['source', 'core', 'machine', 'cek'];
const INTERNAL = /(lmu could not|the log of|\[object Object\]|\bNaN\b|too large or too deep).{0,200}/;
/** A place that is negative or not a number. */
const NO_PLACE = /"(line|character)":(-|null).{0,200}/;

const CAPABLE = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    definition: { linkSupport: true },
    rename: { prepareSupport: true },
  },
};

function placesIn(model: TextDocument, { below, pick }: Dice) {
  const tokens = scan(model.getText()).filter(({ kind }) => kind !== 'COMMENT');
  const index = below(tokens.length);
  const start = model.positionAt(tokens[index]?.start ?? 0);
  const end = model.positionAt(tokens[index + below(6)]?.end ?? Infinity);
  const anywhere = model.positionAt(below(model.getText().length + 1));
  const outside = { line: below(2 * model.lineCount + 2), character: pick([0, 500, 2 ** 31 - 1]) };
  const position = pick([start, start, end, { line: start.line, character: 0 }, anywhere, outside]);
  const caret = { start: position, end: position };
  return { position, range: pick([caret, caret, caret, { start, end }, { start, end }, { start, end: position }]) };
}

/** For each method, a way to make its parameters. */
function requestsFor(model: TextDocument, dice: Dice, ours: boolean) {
  const { below, pick } = dice;
  const { uri } = model;
  const textDocument = { uri };
  const { position, range } = placesIn(model, dice);
  const [level, notation] = [pick(LEVELS), pick(['ascii', 'unicode'])];
  const [step, direction] = [pick([0, 1, below(30), 2000]), pick([1, -1])];
  const move = pick([
    { to: 'step', step },
    { to: 'end' },
    { to: 'control', from: step, direction },
    { to: 'match', from: step, direction, text: pick(['', 'mu', '(', 'absent']) },
    { to: pick(['neighbour', 'over', 'out', 'redex']), from: step, direction },
    { to: 'samePlace', level: pick(LEVELS), step },
  ]);
  const choices = pick([[], [{ step: below(3), redex: below(5) }]]);
  const own: Record<keyof Requests, object> = {
    'lmu/convert': { uri, notation },
    'lmu/chart': { uri, range, notation },
    'lmu/export': { uri, range, level, notation, format: pick(['text', 'json', 'latex', 'svg']) },
    'lmu/graph': { uri, range, notation, nodes: pick([1, 20]), following: !below(4) },
    'lmu/libraryText': { uri: pick([uri, pick([...LIBRARY_URIS]), 'lmu-library:/absent.lmu']) },
    'lmu/run': { uri, range: below(8) ? range : undefined },
    'lmu/runTests': { uri, ids: ['absent'], run: 0 },
    'lmu/tests': { uri },
    'lmu/step': {
      uri,
      range,
      level,
      notation,
      move,
      choices,
      watch: { uri, range },
      listing: true,
      width: pick([20, 80]),
      following: !below(4),
    },
    'lmu/watch': { uri, range, current: pick([undefined, { uri, range }]) },
    'lmu/translation': { uri, position, into: pick(['cps', 'need-as-control', 'strategies']) },
    'lmu/trace': { uri, range, level },
    'lmu/writeOut': { uri, range },
  };
  const command = { command: pick(Object.values(CLIENT_COMMANDS)), arguments: [{ uri, range }] };
  return Object.entries({
    ...own,
    'textDocument/codeAction': { textDocument, range, context: { diagnostics: [] } },
    'textDocument/codeLens': { textDocument },
    'textDocument/completion': { textDocument, position },
    'textDocument/definition': { textDocument, position },
    'textDocument/documentHighlight': { textDocument, position },
    'textDocument/documentSymbol': { textDocument },
    'textDocument/foldingRange': { textDocument },
    'textDocument/formatting': { textDocument, options: { tabSize: 2, insertSpaces: true } },
    'textDocument/hover': { textDocument, position },
    'textDocument/inlayHint': { textDocument, range },
    'textDocument/prepareRename': { textDocument, position },
    'textDocument/references': { textDocument, position, context: { includeDeclaration: !below(2) } },
    'textDocument/rename': { textDocument, position, newName: pick(['x', 'fresh', 'Upper', '^p', 'let', '', 'α̂']) },
    'textDocument/semanticTokens/full': { textDocument },
    'textDocument/semanticTokens/full/delta': { textDocument, previousResultId: String(below(3)) },
    'textDocument/semanticTokens/range': { textDocument, range },
    'workspace/symbol': { query: pick(['', 'e', '(', '\\']) },
    ...(!ours && { 'workspace/executeCommand': command }),
  });
}

test.each([
  ['our client', true],
  ['another client', false],
])(
  'every request of %s gets a sound reply',
  async (_, ours) => {
    vi.stubEnv('XDG_CACHE_HOME', folderWith({}));
    const settings = { live: { enabled: true, steps: 20_000, milliseconds: 100 }, run: { seconds: 0.1 } };
    const editor = await startEditor({
      files: { 'other.lmu': 'import "main.lmu"\ndef x = 1\nmacro twice t = t + t' },
      options: { lmuClient: ours, settings },
      capabilities: ours ? CAPABLE : {},
    });
    const faults: string[] = [];
    const inspect = (what: unknown, context: unknown) => {
      const fault = INTERNAL.exec(JSON.stringify(what)) ?? NO_PLACE.exec(JSON.stringify(what));
      if (fault) faults.push(`${fault[0]} for ${JSON.stringify(context)}`);
    };
    const asked = new Set<string>();
    const answered = new Set<string>();

    // The two clients share the examples between them.
    for (let seed = Number(ours); seed < RUNS; seed += 2) {
      const dice = diceFrom(seed);
      const example = EXAMPLES[seed % EXAMPLES.length];
      const model = TextDocument.create(editor.uriOf('main.lmu'), 'lmu', 1, reword(example, dice));
      const file = editor.open(model.getText());
      const ask = async ([method, params]: [string, object]): Promise<void> => {
        const context = { seed, method, params, text: model.getText() };
        const cancellation = new CancellationTokenSource();
        const reply = editor.connection.sendRequest<{ id: string }[]>(method, params, cancellation.token);
        if (dice.below(20) === 0) cancellation.cancel();
        asked.add(method);
        const result = await reply.catch(({ code, message }) => {
          const refused = /rename/i.test(method) && code === LSPErrorCodes.RequestFailed;
          if (!refused) faults.push(`${message} for ${JSON.stringify(context)}`);
          return null;
        });
        inspect(result, context);
        if (result) answered.add(method);
        if (method !== 'lmu/tests' || !result) return;
        const ids = result.slice(0, 2).map(({ id }) => id);
        await editor.connection.sendRequest('lmu/runTests', { uri: file.uri, ids, run: seed });
      };

      for (let edit = 0; edit < EDITS; edit++) {
        const replies = Promise.all([0, 1].flatMap(() => requestsFor(model, dice, ours).map(ask)));
        // Otherwise the edit overtakes the requests.
        if (dice.below(3) > 0) await replies;
        const { start, end, text } = slip(model.getText(), dice);
        const change = { range: { start: model.positionAt(start), end: model.positionAt(end) }, text };
        TextDocument.update(model, [change], model.version + 1);
        file.change(change);
        await replies;
      }
      await Promise.all(requestsFor(model, dice, ours).map(ask));
      if (ours) await file.answers();
      await file.close();
      if (dice.below(4) === 0) await Promise.all(requestsFor(model, dice, ours).map(ask));
    }

    const shown = ['lmu/answers', 'lmu/runOutput', 'lmu/testResult', 'textDocument/publishDiagnostics'];
    for (const method of [...shown, 'window/showMessage']) editor.all(method).forEach((each) => inspect(each, method));
    expect(faults).toEqual([]);
    expect(
      [...asked].filter((method) => !answered.has(method)),
      'never had a result',
    ).toEqual(['lmu/run', 'lmu/runTests']);
  },
  300_000 + RUNS * 4000,
);
