// Times the ten workloads beside Racket and Guile, then how costs grow, and prints Markdown. A wrong answer is an error.
import { parseArgs } from 'node:util';
import { growthTables } from './evaluation/growth.mjs';
import { workloadTable } from './evaluation/workloads.mjs';
import { normalisingTables } from './normalising/tables.mjs';

const { values } = parseArgs({
  options: { runs: { type: 'string', default: '3' }, 'guile-seconds': { type: 'string', default: '20' } },
});
const runs = Number(values.runs);
console.log(workloadTable(runs, Number(values['guile-seconds'])));
console.log(growthTables(runs));
console.log(normalisingTables(runs));
