/** The programs and traces in the docs are real. CONTRIBUTING.md says how a page claims an answer. */
import { describe, expect, test } from 'vitest';
import { Workspace } from '../../src/language';
import { trace } from '../../src/calculus/run/trace';
import { traceLines } from '../../src/calculus/trace/text';
import { answerText, succeeded } from '../../src/server/reports/answer';
import { programOf } from '../support/programs';
import { budget, fastAnswer } from '../support/running';
import { PAGES, read, tokensOf } from './pages';

const STEPS = 1_000_000;
const CLAIM = /\/\/.*?((?:⇒|stuck:|warning:) .*)/g;

function analyse(source: string) {
  const [workspace, uri] = [new Workspace(() => ({ failure: 'there is no such file' })), 'file:///block.lmu'];
  workspace.setText(uri, source);
  return workspace.analyse(uri);
}

/** The errors of a block, its statements that fail, and the claims in its comments that are false. */
function faultsOf(source: string): string[] {
  const { problems, statements } = analyse(source);
  const faults = problems.filter(({ severity }) => severity === 'error').map(({ message }) => `error: ${message}`);
  const claims = new Map([...source.matchAll(CLAIM)].map((match) => [match.index, match[1].trim()]));
  for (const statement of statements) {
    const comment = statement.end + source.slice(statement.end).search(/[^ ]|$/);
    const claim = claims.get(comment);
    claims.delete(comment);

    const truths = problems
      .filter(({ severity, start }) => severity === 'warning' && statement.start <= start && start < statement.end)
      .map(({ message }) => `warning: ${message}`);
    const program = statement.program();
    if (program) {
      const answer = fastAnswer(program, STEPS);
      truths.push(answerText({ ...answer, holds: undefined }));
      const excused = claim !== undefined && answer.status === 'stuck' && answer.holds === undefined;
      if (!succeeded(answer) && !excused) faults.push(`fails: ${answerText(answer)}`);
    }
    if (claim && !truths.includes(claim)) faults.push(`claims ${claim}, but gives ${truths.join(' and ')}`);
  }
  return [...faults, ...[...claims.values()].map((claim) => `follows no statement: ${claim}`)];
}

function traceOf(source: string, level = 'source'): string {
  const result = trace(
    programOf(source),
    { level, notation: 'ascii', width: Infinity, shortened: true },
    budget(STEPS),
  );
  const lines = traceLines(result, { numbered: false }).map(({ text }) => text);
  return `${[...lines, answerText(result.answer)].join('\n')}\n`;
}

const blocks = PAGES.flatMap((page) => {
  const fences = tokensOf(read(page)).filter(({ type }) => type === 'fence');
  return fences.map(({ info, content, map }, index) => ({
    at: `${page}:${map[0] + 1}`,
    info: info.trim(),
    content,
    program: fences.slice(0, index).findLast((fence) => fence.info.trim() === 'lmu')?.content,
  }));
});
const marked = (info: string) =>
  blocks.filter((block) => block.info === info).map((block) => [block.at, block] as const);

test.each(marked('lmu'))('%s runs as it says', (_, { content }) => {
  expect(faultsOf(content)).toEqual([]);
});

test.each(marked('text trace outline'))('%s is the outline of the program before it', (_, { content, program }) => {
  expect(content).toBe(traceOf(program, 'outline'));
});

test.each(marked('text trace'))('%s is the trace of the program before it', (_, { content, program }) => {
  expect(content).toBe(traceOf(program));
});

describe('the check itself', () => {
  test('finds blocks of both kinds', () => {
    expect(blocks.map(({ info }) => info)).toEqual(expect.arrayContaining(['lmu', 'text trace']));
  });

  test.each([
    'eval nothing',
    'eval 1 ==> 2',
    'eval 1 ==> 2 // ⇒ 1',
    'eval 1 + true',
    'eval 1 // ⇒ 2',
    'eval 12 // the editor shows ⇒ 1',
    'eval 1 + true // stuck: for another reason',
    'eval 1 // warning: none',
    'eval 1\n// ⇒ 1',
  ])('refuses %j', (source) => {
    expect(faultsOf(source)).toHaveLength(1);
  });
});
