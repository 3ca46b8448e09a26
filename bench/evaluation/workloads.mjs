import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { findProgram } from '../../scripts/lib/programs.mjs';
import { inRoot } from '../../scripts/lib/project.mjs';
import { best, checkAnswer, runLmu, table } from './running.mjs';

/** @param {string} name */
const read = (name) => readFileSync(inRoot('bench', name), 'utf8');

/** @param {string} name */
const pairs = (name) =>
  new Map([...read(name).matchAll(/^(\w+) (\d+)/gm)].map(([, key = '', value = '']) => [key, value]));

/** @typedef {{ name: string, size: string }} Workload */

/**
 * The evaluator is tuned on `handlers` and `tuned`. Those that are `held-out` are never profiled.
 * @type {Map<string, Workload[]>}
 */
export const GROUPS = new Map();
for (const [, name = '', size = '', group = ''] of read('sizes.txt').matchAll(/^(\w+) (\d+) (\S+)/gm))
  GROUPS.set(group, [...(GROUPS.get(group) ?? []), { name, size }]);

/**
 * Milliseconds inside the process: `Infinity` past the cap, and `NaN` if the program is not installed.
 * @param {string} program
 * @param {string[]} args
 * @param {string} expected
 * @param {number} seconds
 */
function runPeer(program, args, expected, seconds) {
  if (!findProgram(program)) return NaN;
  const { stdout, signal } = spawnSync(program, args, {
    cwd: inRoot('bench'),
    encoding: 'utf8',
    // Racket interprets the outer layer of a module that is larger than this.
    env: { ...process.env, PLT_CS_COMPILE_LIMIT: '1000000' },
    timeout: seconds * 1000,
  });
  if (signal) return Infinity;
  const [answer, milliseconds] = stdout.trim().split(' ');
  checkAnswer([program, ...args].join(' '), answer, expected);
  return Number(milliseconds);
}

/** @param {number} ratio */
const times = (ratio) => (Number.isNaN(ratio) ? 'not installed' : `${ratio.toFixed(2)}×`);

/**
 * Guile has columns only if it is installed.
 * @param {string} group
 * @param {Workload[]} workloads
 * @param {number} runs
 * @param {number} guileSeconds
 */
export function workloadTable(group, workloads, runs, guileSeconds) {
  const answers = pairs('answers.txt');
  const definitions = read('programs.lmu').replace(/^eval .*$/gm, '');
  const results = workloads.map(({ name, size }) => {
    const expected = answers.get(name) ?? '';
    const lmu = best(runs, () => runLmu(`${definitions}\neval ${name} ${size}`, expected).milliseconds);
    const racket = best(runs, () => runPeer('racket', ['peer.rkt', name, size], expected, 300));
    const onGuile = () => runPeer('guile', ['peer-guile.scm', name, size], expected, guileSeconds);
    const once = onGuile();
    // Noise matters only where Guile is close.
    return { name, size, lmu, racket, guile: once < 2 * lmu ? Math.min(once, best(runs - 1, onGuile)) : once };
  });
  const mean = Math.exp(results.reduce((sum, { lmu, racket }) => sum + Math.log(lmu / racket), 0) / results.length);
  const cap = guileSeconds * 1000;
  const rows = [
    [`Workload (${group})`, 'lmu, ms', 'Racket, ms', 'lmu / Racket', 'Guile, ms', 'lmu / Guile'],
    ...results.map(({ name, size, lmu, racket, guile }) => [
      `${name} ${size}`,
      Math.round(lmu),
      Number.isNaN(racket) ? '' : racket,
      times(lmu / racket),
      guile === Infinity ? `over ${cap}` : guile,
      guile === Infinity ? `under ${times(lmu / cap)}` : times(lmu / guile),
    ]),
    ['Geometric mean', '', '', `**${times(mean)}**`, '', ''],
  ];
  return table(findProgram('guile') ? rows : rows.map((cells) => cells.slice(0, 4)));
}
