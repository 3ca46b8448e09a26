import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { inRoot } from '../../scripts/lib/project.mjs';
import { best, checkAnswer, runLmu, table } from '../evaluation/running.mjs';

const PRINTED_CHARACTERS = 100_000;

/** As lmu prints it, which is cut short. */
function numeral(/** @type {number} */ n, /** @type {string} */ s, /** @type {string} */ z) {
  const text = `${`${s} (`.repeat(n - 1)}${s} ${z}${')'.repeat(n - 1)}`;
  return (/** @type {string} */ binders) => {
    const whole = `${binders} ${text}`;
    return whole.length > PRINTED_CHARACTERS ? `${whole.slice(0, PRINTED_CHARACTERS)}…` : whole;
  };
}

const YES = { printed: '\\a b. a', size: 3 };
const WORKLOADS = {
  scott: YES,
  factorial: { printed: numeral(5040, 's', 'z')('\\s z.'), size: 2 * 5040 + 3 },
  power: { printed: numeral(65_536, 'z', "z'")("\\z z'."), size: 2 * 65_536 + 3 },
  parity: YES,
  tree: YES,
};

const GROWTH = {
  'Closed, by value': 'reduce sum (range 1 N)',
  'Closed, by name': 'reduce by name: sum (range 1 N)',
  'With control': 'reduce reset (sum (map (\\n. shift k. k n) (range 1 N)))',
  'With a free variable throughout': 'free x\nreduce sum (map (\\n. (\\_. n) x) (range 1 N))',
};
const SIZES = [10_000, 100_000];

/** @param {number} runs */
export function normalisingTables(runs) {
  const source = readFileSync(inRoot('bench', 'normalising', 'programs.lmu'), 'utf8');
  const rows = Object.entries(WORKLOADS).map(([name, { printed, size }]) => {
    const baseline = best(runs, () => {
      const args = [inRoot('bench', 'normalising', 'baseline.mjs'), name];
      const [nodes, milliseconds] = execFileSync(process.execPath, args, { encoding: 'utf8' }).split(' ');
      checkAnswer(`the baseline on ${name}`, nodes, String(size));
      return Number(milliseconds);
    });
    const times = ['name', 'beta'].map((by) =>
      best(runs, () => runLmu(`${source}reduce by ${by}: ${name}`, printed).milliseconds),
    );
    return { name, baseline, times, ratios: times.map((time) => time / baseline) };
  });
  const mean = (/** @type {number} */ column) =>
    rows.reduce((product, { ratios }) => product * Number(ratios[column]), 1) ** (1 / rows.length);
  const times = (/** @type {number} */ ratio) => `${ratio.toFixed(2)}×`;
  const pure = table([
    ['Pure term', 'Baseline, ms', 'By name, ms', 'By beta, ms', 'By name / baseline', 'By beta / baseline'],
    ...rows.map((row) => [row.name, ...[row.baseline, ...row.times].map(Math.round), ...row.ratios.map(times)]),
    ['Geometric mean', '', '', '', `**${times(mean(0))}**`, `**${times(mean(1))}**`],
  ]);
  const growth = table([
    ['`reduce` of a sum, ms', ...SIZES.map((size) => size.toLocaleString('en'))],
    ...Object.entries(GROWTH).map(([name, text]) => [
      name,
      ...SIZES.map((n) => Math.round(runLmu(text.replace('N', String(n)), String((n * (n + 1)) / 2)).milliseconds)),
    ]),
  ]);
  return `${pure}\n${growth}`;
}
