import type { CancellationToken, ServerCapabilities } from 'vscode-languageserver';
import type { Answer } from '../../calculus/program/results';
import type { Statement } from '../../language';
import type { Services } from './feature';
import { locationIn } from './locations';
import type { RunTestsParams, TestCase, TestVerdict } from '../protocol/tests';
import { failuresOf } from '../reports/answer';
import { hasSteps, textOf } from '../reports/statement-parts';
import { named } from '../reports/test-names';
import { cancellable } from '../execution/runners';
import type { Source } from '../workspace/source';
import { answerEach, wasStopped } from '../execution/targets';

interface Test {
  readonly id: string;
  readonly label: string;
  readonly expected: string;
  readonly statement: Statement;
}

/** Lists and runs the statements that have an expected answer or steps. */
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
  const candidates = runnable.filter((each) => textOf(analysis, each).includes('==>') || hasSteps(each, analysis));
  return named(candidates, analysis)
    .filter(({ parts }) => parts.rest !== undefined)
    .map(({ statement, parts, label, ordinal }) => ({
      id: `${ordinal} ${label}`,
      label,
      expected: parts.expectation?.text ?? '',
      statement,
    }));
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
  const options = {
    limits: { steps: Infinity, milliseconds: budget.seconds * 1000 },
    notation,
    hints: client.hintsAt(uri),
    signal,
  };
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
  const failures = failuresOf(answer, statement, source.analysis);
  const faults = failures.map(({ message, location }) => ({
    message,
    location: locationIn(services, source, location),
  }));
  if (!faults[0]) return { verdict: 'passed' };
  if (answer.derivation)
    return { verdict: failures.every(({ undecided }) => undecided) ? 'errored' : 'failed', faults };
  const { message, location } = faults[0];
  if (answer.status === 'limit') return { verdict: 'errored', message, location };
  const actual = answer.status === 'value' ? answer.value : `stuck: ${answer.message}`;
  return { verdict: 'failed', message, location, expected, actual };
}
