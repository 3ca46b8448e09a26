import { spawnSync } from 'node:child_process';
import { inRoot } from '../../scripts/lib/project.mjs';

const REPORT_MEMORY = `data:text/javascript,import{isMainThread as m}from"node:worker_threads";
  if(m)process.on("exit",()=>console.error(process.resourceUsage().maxRSS))`;

/**
 * Runs a program's last statement in a new process. The time is the statement's own, compiling included.
 * @param {string} source
 * @param {string} expected
 */
export function runLmu(source, expected) {
  const args = ['--import', REPORT_MEMORY, inRoot('out', 'lmu.js'), 'run', '-', '--json', '--timeout', '300'];
  const { stdout, stderr } = spawnSync(process.execPath, args, { input: source, encoding: 'utf8' });
  const { value, message, ms } = JSON.parse(stdout.trim().split('\n').at(-1) || '{}');
  checkAnswer(source.trim().split('\n').at(-1) ?? '', value ?? message ?? stderr, expected);
  return { milliseconds: Number(ms), megabytes: Number(stderr) / 1024 };
}

/**
 * @param {string} what
 * @param {string | undefined} found
 * @param {string} expected
 */
export function checkAnswer(what, found, expected) {
  if (found !== expected) throw new Error(`${what} gave ${found}, not ${expected}`);
}

/**
 * The least of several timings, since a busy machine only ever adds.
 * @param {number} runs
 * @param {() => number} time
 */
export const best = (runs, time) => Math.min(...Array.from({ length: runs }, time));

/** @param {(string | number)[][]} rows The first is the heading. */
export function table(rows) {
  const lines = rows.map((cells) => `| ${cells.join(' | ')} |`);
  return `${[lines[0], `|${'---|'.repeat(rows[0]?.length ?? 0)}`, ...lines.slice(1)].join('\n')}\n`;
}
