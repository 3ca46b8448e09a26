import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Answer } from '../../calculus/program/results';
import { nextToken, type Statement } from '../../language';
import type { Services } from './feature';
import { locationIn } from './locations';
import type { RunTestsParams, TestCase, TestVerdict } from '../protocol/tests';
import { failureOf, oneLine } from '../reports/answer';
import { cancellable } from '../execution/runners';
import type { Source } from '../workspace/source';
import { answerEach, wasStopped } from '../execution/targets';

const LABEL_CHARACTERS = 100;

interface Test {
  readonly id: string;
  readonly label: string;
  readonly expected: string;
  readonly statement: Statement;
}

/** Lists and runs the statements that have an expected answer. */
export function tests(services: Services): ServerCapabilities {
  const { connection, client, documents } = services;
  connection.onRequest(
    'lmu/tests',
    client.guarded([], ({ uri }: { uri: string }): TestCase[] => {
      const source = documents.sourceAt(uri);
      return testsIn(source).map(({ id, label, statement }) => ({ id, label, range: source.rangeOf(statement) }));
    }),
  );
  connection.onRequest(
    'lmu/runTests',
    client.guarded(null, async (params: RunTestsParams, token: CancellationToken) => {
      await cancellable([token], (signal) => runTests(services, params, signal));
      return null;
    }),
  );
  return {};
}

/** By tokens, so that a test with a syntax error is still listed. */
function testsIn({ runnable, analysis }: Source): Test[] {
  const seen = new Map<string, number>();
  return runnable.flatMap((statement) => {
    const text = analysis.text.slice(statement.start, statement.end);
    let arrow = text.includes('==>') ? nextToken(text, 0) : undefined;
    while (arrow && arrow.kind !== '==>') arrow = nextToken(text, arrow.end);
    if (!arrow) return [];
    const label = oneLine(text.slice(0, arrow.start).trimEnd(), LABEL_CHARACTERS);
    const ordinal = (seen.get(label) ?? 0) + 1;
    seen.set(label, ordinal);
    return { id: `${ordinal} ${label}`, label, expected: text.slice(arrow.end).trim(), statement };
  });
}

async function runTests(services: Services, { uri, ids, run }: RunTestsParams, signal: AbortSignal): Promise<void> {
  const { client, documents, runners } = services;
  const source = documents.sourceAt(uri);
  const wanted = new Set(ids);
  const ready = new Map<Statement, Test>();
  for (const test of testsIn(source).filter(({ id }) => wanted.has(id))) {
    const { id, statement } = test;
    const message = statement.blocked;
    if (message === undefined) ready.set(statement, test);
    else {
      const location = { uri, range: source.rangeOf(statement) };
      client.notify('lmu/testResult', { run, id, verdict: 'errored', message, location, output: [], milliseconds: 0 });
    }
  }
  const { run: budget, notation } = client.settings;
  const options = { limits: { steps: Infinity, milliseconds: budget.seconds * 1000 }, notation, signal };
  await runners.borrow((runner) =>
    answerEach(runner, [...ready.keys()], options, (statement, { response: answer, milliseconds }) => {
      const test = ready.get(statement);
      if (!test || wasStopped(answer)) return;
      const { output } = answer;
      client.notify('lmu/testResult', {
        run,
        id: test.id,
        ...judge(services, answer, test, source),
        output,
        milliseconds,
      });
    }),
  );
}

function judge(services: Services, answer: Answer, { statement, expected }: Test, source: Source): TestVerdict {
  const failure = failureOf(answer, statement, source.analysis);
  if (!failure) return { verdict: 'passed' };
  const { message, location: place } = failure;
  const location = locationIn(services, source, place);
  if (answer.status === 'limit') return { verdict: 'errored', message, location };
  const actual = answer.status === 'value' ? answer.value : `stuck: ${answer.message}`;
  return { verdict: 'failed', message, location, expected, actual };
}
