// Times the workloads beside Racket and Guile, the lazy strategies, how costs grow, and normalisation, and prints
// Markdown. A wrong answer is an error. Name parts or workloads to run only those.
import { parseArgs } from 'node:util';
import { growthTables, strategyTable } from './evaluation/growth.mjs';
import { GROUPS, workloadTable } from './evaluation/workloads.mjs';
import { normalisingTables } from './normalising/tables.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: 'string', default: '3' }, 'guile-seconds': { type: 'string', default: '20' } },
});
const runs = Number(values.runs);

const known = [
  ...GROUPS.keys(),
  'strategies',
  'growth',
  'normalising',
  ...[...GROUPS.values()].flat().map(({ name }) => name),
];
const unknown = positionals.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no part or workload ${unknown}. There are: ${known.join(', ')}.`);
  process.exit(2);
}

/** @param {string} name */
const chosen = (name) => positionals.length === 0 || positionals.includes(name);

for (const [group, all] of GROUPS) {
  const workloads = all.filter(({ name }) => chosen(group) || chosen(name));
  if (workloads.length > 0) console.log(workloadTable(group, workloads, runs, Number(values['guile-seconds'])));
}
if (chosen('strategies')) console.log(strategyTable(runs));
if (chosen('growth')) console.log(growthTables(runs));
if (chosen('normalising')) console.log(normalisingTables(runs));
