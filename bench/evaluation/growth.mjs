import { best, runLmu, table } from './running.mjs';

/** @typedef {[name: string, program: (size: number) => string, answer: (size: number) => number]} Growing */

/** @type {Growing} */
const CONTROL_LOOP = [
  'A loop of `control (\\k. k ())`',
  (n) => `def loop n = if n == 0 then 0 else (control (\\k. k ()); loop (n - 1))\neval prompt (loop ${n})`,
  () => 0,
];

/** @type {Growing[]} */
const LINEAR = [
  ['Deep recursion', (n) => `def deep n = if n == 0 then 0 else 1 + deep (n - 1)\neval deep ${n}`, (n) => n],
  [
    'As many `get`s at the bottom of a deep recursion',
    (n) => `def gets n = if n == 0 then 0 else (get ^s; gets (n - 1))
      def deep n = if n == 0 then gets ${n} else 1 + deep (n - 1)\neval fst (alloc ^s := 1 in deep ${n})`,
    (n) => n,
  ],
  CONTROL_LOOP,
];

/** @type {Growing[]} */
const CONSTANT = [
  [
    'Two functions that call each other in tail position',
    (n) => `def ping n = if n == 0 then 0 else pong (n - 1)\ndef pong n = ping n\neval ping ${n}`,
    () => 0,
  ],
  CONTROL_LOOP,
];

/** @param {number} runs */
export function growthTables(runs) {
  const time = table([
    ['Time, ms', '100,000', '1,000,000', 'Ratio'],
    ...LINEAR.map(([name, program, answer]) => {
      const [small = 0, large = 0] = [1e5, 1e6].map((n) =>
        best(runs, () => runLmu(program(n), String(answer(n))).milliseconds),
      );
      return [name, Math.round(small), Math.round(large), `${(large / small).toFixed(1)}×`];
    }),
  ]);
  const memory = table([
    ['Peak memory of the process, MB', '5,000,000', '50,000,000'],
    ...CONSTANT.map(([name, program, answer]) => [
      name,
      ...[5e6, 5e7].map((n) => Math.round(runLmu(program(n), String(answer(n))).megabytes)),
    ]),
  ]);
  return `${time}\n${memory}`;
}

/**
 * By name, `fib` works its argument out again at each use, so it takes more steps, and more of them as it grows.
 * @param {number} runs
 */
export function strategyTable(runs) {
  const sizes = [
    [18, 2584],
    [27, 196418],
  ];
  const fib = 'def fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)';
  return table([
    ['Time, ms', ...sizes.map(([n]) => `\`fib ${n}\``)],
    ...['eval', 'eval by need:', 'eval by name:'].map((verb) => [
      `\`${verb.replace(':', '')}\``,
      ...sizes.map(([n, answer]) =>
        best(runs, () => runLmu(`${fib}\n${verb} fib ${n}`, String(answer)).milliseconds).toFixed(1),
      ),
    ]),
  ]);
}
