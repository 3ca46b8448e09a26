import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { expect, onTestFinished, test, vi } from 'vitest';
import { apply, lambda, literal, variable } from '../../src/calculus/terms/build';
import type { Answer } from '../../src/calculus/program/results';
import type { Term } from '../../src/calculus/terms/terms';
import { nodeThreads } from '../../src/hosts/node/threads';
import { Runner } from '../../src/runner/runner';
import { built } from '../support/cli';

const FAULTY = fileURLToPath(new URL('faulty-worker.mjs', import.meta.url));
const selfApply = lambda('x', apply(variable('x'), variable('x')));
const omega = apply(selfApply, selfApply);

const requestFor = (term: Term) => ({
  program: { verb: 'eval', by: 'value', calculus: 'lambda_mu_hat_0', term, declarations: new Map() } as const,
  notation: 'ascii' as const,
});

async function run(script: string, terms: Term[], milliseconds = Infinity, stopAfterFirst = false) {
  const runner = new Runner(nodeThreads(script));
  onTestFinished(() => runner.release());
  const requests = terms.map(requestFor);
  const stop = new AbortController();
  const answers: Answer[] = [];
  await runner.runEach(
    'answer',
    requests,
    { limits: { steps: Infinity, milliseconds }, signal: stop.signal },
    (job) => {
      answers.push(job.response);
      if (stopAfterFirst) setTimeout(() => stop.abort(), 20);
    },
  );
  return answers;
}

const told = (answers: Answer[]) =>
  answers.map((answer) => (answer.status === 'value' ? answer.value : answer.message));

test('each job of a batch has its own time', async () => {
  expect(told(await run(built('worker.js'), [omega, literal(1n)], 50))).toEqual(['no answer after 50 ms', '1']);
});

test('cancelling stops the running job and those after it', async () => {
  const answers = await run(built('worker.js'), [literal(1n), omega, literal(2n)], Infinity, true);
  expect(told(answers)).toEqual(['1', 'stopped', 'stopped']);
});

test('a term too deep to copy is a limit, and its neighbours run', async () => {
  let deep: Term = literal(0n);
  for (let depth = 0; depth < 200_000; depth++) deep = { kind: 'negate', operand: deep };
  const answers = await run(built('worker.js'), [literal(1n), deep, literal(2n)]);
  expect(told(answers)).toEqual(['1', 'a term is too large or too deep', '2']);
});

test.each([
  ['hang', 'no answer after 10 ms'],
  ['die', 'lmu could not finish this statement (its worker ended)'],
  ['exhaust', 'no answer within 1 GB of memory'],
  ['swell', 'swell'],
])('a worker told to %s is replaced', async (order, message) => {
  const answers = await run(FAULTY, ['a', order, 'b'].map(literal), 10);
  expect(told(answers)).toEqual(['a', message, 'b']);
  expect(answers[2].steps, 'the thread of the last job').not.toBe(answers[0].steps);
});

test('a worker that ignores a cancellation is ended', async () => {
  expect(told(await run(FAULTY, ['a', 'hang'].map(literal), Infinity, true))).toEqual(['a', 'stopped']);
});

test('a real worker that is killed in the middle of a batch is replaced', async () => {
  const runner = new Runner(nodeThreads(built('worker.js')));
  onTestFinished(() => runner.release());
  const answers: Answer[] = [];
  const limits = { steps: Infinity, milliseconds: Infinity };
  await runner.runEach('answer', [literal(1n), omega, literal(2n)].map(requestFor), { limits }, (job, index) => {
    answers.push(job.response);
    if (index === 0) setTimeout(() => runner.release(), 20);
  });
  expect(told(answers)).toEqual(['1', 'stopped', '2']);
});

test('a worker is ended once, however often it is released', () => {
  const runner = new Runner(nodeThreads(FAULTY));
  runner.warmUp();
  const terminate = vi.spyOn(Worker.prototype, 'terminate');
  onTestFinished(() => terminate.mockRestore());
  runner.release();
  runner.release();
  expect(terminate).toHaveBeenCalledOnce();
});
