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
 * @param {number} runs
 * @param {number} guileSeconds
 */
export function workloadTable(runs, guileSeconds) {
  const answers = pairs('answers.txt');
  const definitions = read('programs.lmu').replace(/^eval .*$/gm, '');
  const results = [...pairs('sizes.txt')].map(([name, size]) => {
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
  return table([
    ['Workload', 'lmu, ms', 'Racket, ms', 'Guile, ms', 'lmu / Racket', 'lmu / Guile'],
    ...results.map(({ name, size, lmu, racket, guile }) => [
      `${name} ${size}`,
      Math.round(lmu),
      racket,
      guile === Infinity ? `over ${cap}` : guile,
      times(lmu / racket),
      guile === Infinity ? `under ${times(lmu / cap)}` : times(lmu / guile),
    ]),
    ['Geometric mean', '', '', '', `**${times(mean)}**`, ''],
  ]);
}
