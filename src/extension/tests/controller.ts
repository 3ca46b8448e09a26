import { Disposable, Location, TestMessage, TestRunProfileKind, tests, Uri } from 'vscode';
import type { CancellationToken, TestController, TestItem, TestRun, TestRunRequest } from 'vscode';
import type { TestResult } from '../../server/protocol/tests';
import type { Server } from '../connection/server';
import { TestTree } from './tree';

/** Tests by id. */
type Batch = Map<string, TestItem>;

/** Statements with `==>` or steps in the Test Explorer. */
export function registerTests(server: Server): Disposable {
  const controller = tests.createTestController('lmu', 'lmu');
  const tree = new TestTree(controller, server);
  const running = new Map<number, (result: TestResult) => void>();
  let runs = 0;

  async function runFile(uri: string, waiting: Batch, run: TestRun): Promise<void> {
    const number = ++runs;
    running.set(number, (result) => {
      const item = waiting.get(result.id);
      waiting.delete(result.id);
      if (item) report(result, item, run, server);
    });
    waiting.forEach((item) => run.started(item));
    try {
      await server.request('lmu/runTests', { uri, ids: [...waiting.keys()], run: number }, run.token);
    } catch (error) {
      if (run.token.isCancellationRequested) return;
      const message = new TestMessage(error instanceof Error ? error.message : String(error));
      waiting.forEach((item) => run.errored(item, message));
      waiting.clear();
    } finally {
      running.delete(number);
    }
  }

  async function runRequest(request: TestRunRequest, token: CancellationToken): Promise<void> {
    await (request.include ? tree.settle() : tree.discover());
    const run = controller.createTestRun(request);
    const files = chosen(request, controller);
    files.forEach((batch) => batch.forEach((item) => run.enqueued(item)));
    for (const [uri, waiting] of files) {
      if (!token.isCancellationRequested && !run.token.isCancellationRequested) await runFile(uri, waiting, run);
      waiting.forEach((item) => run.skipped(item));
    }
    run.end();
  }

  controller.resolveHandler = controller.refreshHandler = (): Promise<void> => tree.discover();
  controller.createRunProfile('Run', TestRunProfileKind.Run, runRequest, true);
  return Disposable.from(
    controller,
    tree.follow(),
    server.on('lmu/testResult', (result) => running.get(result.run)?.(result)),
  );
}

/** The tests that a request asks for, by the uri of their file. */
function chosen({ include, exclude }: TestRunRequest, controller: TestController): Map<string, Batch> {
  const excluded = new Set(exclude);
  const files = new Map<string, Batch>();
  const visit = (item: TestItem): void => {
    if (excluded.has(item)) return;
    if (item.children.size > 0) return item.children.forEach(visit);
    const file = item.parent?.id;
    if (file !== undefined) files.set(file, (files.get(file) ?? new Map()).set(item.id, item));
  };
  (include ?? controller.items).forEach(visit);
  return files;
}

function report(result: TestResult, item: TestItem, run: TestRun, server: Server): void {
  for (const line of result.output) run.appendOutput(terminalLine(line), undefined, item);
  if (result.verdict === 'passed') return run.passed(item, result.milliseconds);
  const messages = ('faults' in result ? result.faults : [result]).map(({ message: text, location }) => {
    const message =
      'expected' in result ? TestMessage.diff(text, result.expected, result.actual) : new TestMessage(text);
    message.location = new Location(Uri.parse(location.uri), server.rangeOf(location.range));
    return message;
  });
  run[result.verdict](item, messages, result.milliseconds);
}

/** Test output goes to a terminal, which would obey control characters. */
function terminalLine(line: string): string {
  return `${line}\n`.replace(/[^\P{Cc}\n\t]/gu, '\ufffd').replaceAll('\n', '\r\n');
}
