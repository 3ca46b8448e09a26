// Measures the built server over LSP, checks its answers, and prints the table of docs/reference/performance.md.
// Name parts to run only those: start, typing, derivation, endless, memory.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { Editor } from './editor/client.mjs';
import { sample } from './editor/sample.mjs';

const EDIT_TARGETS = new Map([
  [200, 100],
  [2000, 500],
  [20_000, 50],
]);
const HOVER_TARGETS = new Map([
  [200, 50],
  [2000, 100],
]);
const START_TARGET = 300;
const LONG_FILE = { lines: 2000, allAnswers: 1000, hover: 100 };
const DERIVATION = { steps: 100, target: 100 };
const GROWTH_TARGET = 12;
/** VS Code asks for a hover once the pointer has rested this long. */
const POINTING_MILLISECONDS = 300;
const BETWEEN_HOVERS_MILLISECONDS = 20;
const SAMPLES = 9;
const WARM_UPS = 2;

const COUNTDOWN = 'def countdown n = if n == 0 then 0 else countdown (n - 1)\n';

/** @typedef {[what: string, statement: string, expected: RegExp]} Hover */
/** @type {Hover} */
const SHORT_HOVER = ['a short trace', 'eval reset (1 + twice1', /⇒ 12.*<pre>/];
/** @type {Hover[]} */
const HOVERS = [
  SHORT_HOVER,
  ['the trace of a handler', 'eval collect1', /⇒ \[1, 2, 3, 4\].*in outline/],
  ['a loop traced to its end', 'eval countdown 1190', /⇒ 0.*… 4,7\d\d steps …/],
  ['a loop with state, likewise', 'eval fst (alloc ^total := 0 in count1 170)', /⇒ 14535.*… [\d,]+ steps …/],
  ['a run too long for that', 'eval countdown 500000', /⇒ 0.*and more steps/],
  [
    'a trace of huge terms',
    `eval take 5 [${Array.from({ length: 2000 }, (_, i) => i).join(', ')}]`,
    /⇒ \[0, 1, 2, 3, 4\].*… \d+ steps …/,
  ],
];

/** Each makes the `i`th edit of its kind in section `n`, and gives a statement with the answer that it must get. */
const EDITS = /** @satisfies {Record<string, (editor: Editor, n: number, i: number) => [string, number]>} */ ({
  'a statement': (editor, n, i) => {
    editor.type(`+ twice${n} `, String(i));
    return [`eval reset (${n} + twice`, 2 * n + i];
  },
  'a definition': (editor, n, i) => {
    editor.type(`def scale${n} x = `, String(i));
    return [`eval sum (map scale${n} `, 210 * i];
  },
  'a definition used throughout': (editor, _, i) => {
    editor.type('def offset = ', String(i));
    return ['eval callcc', 1 + i];
  },
  'a new first line': (editor, _, i) => {
    editor.type('', `eval ${i} + 1\n`);
    return [`eval ${i} + 1\n`, i + 1];
  },
});

const number = (/** @type {number} */ value) => Math.round(value).toLocaleString('en');
const median = (/** @type {number[]} */ values) => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;

/** @param {string} what @param {number | string} lines @param {string} figure @param {string} target */
function row(what, lines, figure, target, met = true) {
  const size = typeof lines === 'number' ? number(lines) : lines;
  console.log(`| ${what} | ${size} | ${figure} | ${target}${met ? '' : ', **missed**'} |`);
}

/** @param {string} what @param {number} lines @param {number[]} times @param {number | undefined} target */
function timeRow(what, lines, times, target) {
  const figure = `${number(median(times))} ms (${number(Math.max(...times))})`;
  row(what, lines, figure, target ? `${target} ms` : '', median(times) <= (target ?? Infinity));
  return median(times);
}

/** @param {() => Promise<unknown>} work */
async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** @template T @param {(i: number) => Promise<T>} measure */
async function repeated(measure, samples = SAMPLES, warmUps = WARM_UPS) {
  const results = [];
  for (let i = 0; i < warmUps + samples; i++) results.push(await measure(i + 2));
  return results.slice(warmUps);
}

/** @template T @param {(editor: Editor) => Promise<T>} work */
async function withEditor(work, options = {}) {
  const editor = new Editor(options);
  try {
    return await work(editor);
  } finally {
    editor.close();
  }
}

/** @param {import('../src/server/protocol').InlineAnswer} answer */
function isRight({ status, holds }) {
  return status === 'value' && holds !== false;
}

/** @param {Editor} editor @param {number} statements */
async function allAnswered(editor, statements) {
  const answers = await editor.until(({ complete }) => complete);
  assert.equal(answers.filter(isRight).length, statements);
}

/** @param {Editor} editor @param {[string, number]} expectation */
async function answered(editor, [statement, value]) {
  assert.equal(await editor.answerOf(statement), `⇒ ${value}`);
}

/** On the statement's keyword. @param {Editor} editor @param {Hover} hover */
function timedHover(editor, [, statement, expected]) {
  return timed(async () => assert.match(await editor.ask('hover', statement), expected));
}

async function start() {
  for (const lines of [40, 200, 2000]) {
    const { text, statements } = sample(lines);
    const once = async () => {
      const spawned = performance.now();
      return withEditor(async (editor) => {
        await editor.open(text);
        const refreshed = editor.refresh();
        assert((await editor.firstAnswers()).every(isRight));
        const first = performance.now() - spawned;
        await Promise.all([refreshed, allAnswered(editor, statements)]);
        const all = performance.now() - spawned;
        await pause(POINTING_MILLISECONDS);
        return { first, all, hover: await timedHover(editor, SHORT_HOVER) };
      });
    };
    const runs = await repeated(once, 3, 0);
    const times = (/** @type {'first' | 'all' | 'hover'} */ figure) => runs.map((run) => run[figure]);
    timeRow('start → first answer', lines, times('first'), START_TARGET);
    timeRow('start → all answers', lines, times('all'), lines === LONG_FILE.lines ? LONG_FILE.allAnswers : undefined);
    if (HOVER_TARGETS.has(lines)) timeRow('the first hover', lines, times('hover'), HOVER_TARGETS.get(lines));
  }
  const slowest = await repeated(() => withEditor(slowestHoverWhileOpening), 3, 0);
  timeRow('the slowest hover while opening', LONG_FILE.lines, slowest, LONG_FILE.hover);
}

/** Hovers follow each other from the first answer to the last, in the middle of the file. @param {Editor} editor */
async function slowestHoverWhileOpening(editor) {
  const { text, statements, middle } = sample(LONG_FILE.lines);
  await editor.open(text);
  let opened = false;
  const opening = Promise.all([editor.refresh(), allAnswered(editor, statements)]).finally(() => (opened = true));
  await editor.firstAnswers();
  const times = [];
  do {
    times.push(await timedHover(editor, ['', `eval reset (${middle} + twice`, /⇒ \d+.*<pre>/]));
    await pause(BETWEEN_HOVERS_MILLISECONDS);
  } while (!opened);
  await opening;
  return Math.max(...times);
}

/** @param {Editor} editor @param {number} lines @param {Hover} hover */
async function hoverRow(editor, lines, hover) {
  timeRow(`hover, ${hover[0]}`, lines, await repeated(() => timedHover(editor, hover)), HOVER_TARGETS.get(lines));
}

/** Gives the median time of each kind of edit. @param {Editor} editor @param {number} lines */
async function typeIn(editor, lines) {
  const { text, statements, middle } = sample(lines);
  const extra = HOVERS.map(([, statement]) => `${statement}\n`).filter((each) => !text.includes(each.trim()));
  await editor.open(text + COUNTDOWN + extra.join(''));
  await allAnswered(editor, statements + extra.length);
  await editor.refresh();
  if (HOVER_TARGETS.has(lines)) for (const hover of HOVERS) await hoverRow(editor, lines, hover);

  const medians = new Map();
  const refreshes = /** @type {number[]} */ ([]);
  for (const [what, edit] of Object.entries(EDITS)) {
    const once = async (/** @type {number} */ i) => {
      const time = await timed(() => answered(editor, edit(editor, middle, i)));
      await editor.until(({ complete }) => complete);
      refreshes.push(await timed(() => editor.refresh()));
      return time;
    };
    const times = await (lines < 20_000 ? repeated(once) : repeated(once, 3, 1));
    medians.set(`edit ${what}`, timeRow(`edit ${what} → answer`, lines, times, EDIT_TARGETS.get(lines)));
  }
  const rest = 'lenses, colours, folding, outline and tests';
  return medians.set(rest, timeRow(`then ${rest}`, lines, refreshes, undefined));
}

async function typing() {
  await withEditor((editor) => typeIn(editor, 200));
  const before = await withEditor((editor) => typeIn(editor, 2000));
  const after = await withEditor((editor) => typeIn(editor, 20_000));
  for (const [what, time] of after) {
    const ratio = time / before.get(what);
    row(what, '20,000 ÷ 2,000', `${ratio.toFixed(1)}×`, `${GROWTH_TARGET}×`, ratio <= GROWTH_TARGET);
  }
}

/** Counts down from 25, in four steps for each number. An edit anywhere in it has all of it read and checked again. */
async function derivation() {
  const context = (/** @type {string} */ term) => `reset (let n = ${term} in shift k. k n)`;
  const steps = Array.from({ length: DERIVATION.steps / 4 }, (_, i) => DERIVATION.steps / 4 - i).flatMap((n) => [
    `if ${n} == 0 then 0 else countdown (${n} - 1)`,
    `if false then 0 else countdown (${n} - 1)`,
    `countdown (${n} - 1)`,
    `countdown ${n - 1}`,
  ]);
  const lines = steps.map((term, i) => `  --> ${context(term)}${i === steps.length / 2 ? ' // edit 1' : ''}\n`);
  const { text, statements } = sample(200);
  await withEditor(async (editor) => {
    await editor.open(`${text}${COUNTDOWN}eval ${context(`countdown ${DERIVATION.steps / 4}`)}\n${lines.join('')}`);
    await allAnswered(editor, statements + DERIVATION.steps + 1);
    const once = async (/** @type {number} */ i) => {
      const time = await timed(() => {
        editor.type('// edit ', String(i));
        return editor.until(
          ({ answers }) => answers.filter(({ step, holds }) => step && holds).length === steps.length,
        );
      });
      await editor.until(({ complete }) => complete);
      await editor.refresh();
      return time;
    };
    timeRow(`edit → verdicts of a ${DERIVATION.steps}-step derivation`, 300, await repeated(once), DERIVATION.target);
  });
}

async function endless() {
  for (const [lines, target] of HOVER_TARGETS) {
    await withEditor(async (editor) => {
      const { text, statements } = sample(lines);
      const live = { enabled: true, steps: 1e15, milliseconds: 600_000 };
      await editor.open(`${text}${COUNTDOWN}eval countdown (-1)\n`, { live });
      await editor.until(({ answers }) => answers.length === statements);
      await pause(100);
      await hoverRow(editor, lines, ['while an endless program runs', SHORT_HOVER[1], SHORT_HOVER[2]]);
      const complete = async () => assert.match(await editor.ask('completion', 'map scale1', 8), /"scale1"/);
      timeRow('completion, likewise', lines, await repeated(() => timed(complete)), target);
      await editor.until(({ complete }) => (assert(!complete), true));
    });
  }
}

/** @param {Editor} editor */
async function memoryOf(editor) {
  const lines = 200;
  const { text, middle, statements: sampled } = sample(lines);
  // A long run starts the second live worker now, or else a busy moment might add its heap midway.
  await editor.open(`${text}${COUNTDOWN}eval countdown 50000\n`);
  const statements = sampled + 1;
  await allAnswered(editor, statements);
  await editor.ask('hover', 'eval');
  for (const [what, dependent] of /** @type {const} */ ([
    ['a statement', 1],
    ['a definition', 2],
  ])) {
    const before = await editor.probe();
    await answered(editor, EDITS[what](editor, middle, 2));
    await allAnswered(editor, statements);
    const run = (await editor.probe()).statements - before.statements;
    row(`statements run after editing ${what}`, lines, `${run} of ${statements}`, `${dependent}`, run === dependent);
  }

  const heaps = [];
  for (let i = 2; i <= 1000; i += 2) {
    const first = EDITS['a statement'](editor, middle, i + 1);
    await editor.ask('completion', 'map scale1', 8);
    const second = EDITS['a definition'](editor, middle, i + 1);
    await Promise.all([answered(editor, first), answered(editor, second), i % 10 === 0 && editor.refresh()]);
    if (i % 50 === 0) await editor.ask('hover', second[0]);
    if (i % 250 === 0) heaps.push((await editor.probe()).heap / 2 ** 20);
  }
  const flat = Math.max(...heaps) <= 1.1 * Math.min(...heaps);
  const figure = `${heaps.map((heap) => heap.toFixed(1)).join(', ')} MB`;
  row('live heap after 250, 500, 750 and 1,000 edits', lines, figure, 'within 10%', flat);
}

const PARTS = { start, typing, derivation, endless, memory: () => withEditor(memoryOf, { probed: true }) };
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
assert(!unknown, `${unknown} is not one of ${Object.keys(PARTS).join(', ')}`);

console.log('| What | Lines | Median (worst) | Target |\n|---|--:|--:|--:|');
for (const [name, part] of Object.entries(PARTS)) if (chosen.length === 0 || chosen.includes(name)) await part();
