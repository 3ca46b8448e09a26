import { type Run, runsOf } from '../../../calculus/printing/runs';
import type { Trace, TraceStep } from '../../../calculus/program/results';
import { answerText, oneLine } from '../answer';
import { typeset, typesetRule, verbatim } from './latex-words';

export const LATEX_WIDTH = 64;

/** A line that the layout could not break, such as a long string, is cut here: TeX refuses very wide boxes. */
const LONGEST_ROW = 76;
/** TeX holds a whole environment in memory. */
const ROWS_IN_ENVIRONMENT = 200;
const LONGEST_RULE = 24;

/** `align*` environments, from a trace printed in Unicode. */
export function latexOf({ steps, answer }: Trace): string {
  // A value is already there as the last step, if there are steps.
  const shown = answer.status === 'value' && steps.length > 0;
  const last = answer.status === 'value' ? answer.value : answerText(answer);
  const ending = shown ? [] : wrapped([{ text: oneLine(last, 1000), token: 'string', marks: [] }]);
  return environmentsOf([
    ...steps.flatMap((step, index) => rowsOf(step, step.expected !== steps[index - 1]?.expected)),
    ...(shown && steps.at(-1)?.expected ? [`& \\text{The equation ${answer.holds ? 'holds' : 'fails'}.}`] : []),
    ...ending.map((runs) => `& ${runs.map(({ text }) => verbatim(text)).join('')}`),
  ]);
}

export function environmentsOf(rows: readonly string[]): string {
  const environments: string[] = [];
  for (let start = 0; start < rows.length; start += ROWS_IN_ENVIRONMENT) {
    const body = rows.slice(start, start + ROWS_IN_ENVIRONMENT).join(' \\displaybreak[0]\\\\\n');
    environments.push(`\\begin{align*}\n${body}\n\\end{align*}`);
  }
  return environments.join('\n');
}

/** A step that `turns` to the other side of an equation does not follow from the one before. */
function rowsOf({ step, rule, term }: TraceStep, turns: boolean): string[] {
  const arrow = turns ? '\\text{and}\\quad ' : step === 0 ? '' : labelled('\\longmapsto', rule);
  return rowsOfLines(arrow, runsOf({ ...term, marks: [] }));
}

/** An arrow at the start of a row, with its rule above it. */
export function labelled(arrow: string, rule?: string): string {
  return `${rule === undefined ? arrow : `\\overset{${typesetRule(oneLine(rule, LONGEST_RULE))}}{${arrow}}`}\\quad `;
}

export function rowsOfLines(arrow: string, lines: readonly Run[][]): string[] {
  return lines.flatMap(wrapped).map((runs, index) => `${index === 0 ? arrow : ''}& ${runs.map(typeset).join('')}`);
}

function wrapped(line: readonly Run[]): Run[][] {
  const rows: Run[][] = [[]];
  let room = LONGEST_ROW;
  for (const run of line) {
    // A character outside ASCII may be written as an escape, which is wider.
    const piece = /[^ -~]/.test(run.text) && run.text.length > 12 ? /[^]{1,12}/gu : /[^]{1,64}/gu;
    for (const text of run.text.match(piece) ?? []) {
      const width = run.token === 'string' ? text.replace(/[^ -~]/g, '\\u0000').length : text.length;
      if (width > room && room < LONGEST_ROW) {
        rows.push([]);
        room = LONGEST_ROW;
      }
      rows.at(-1)?.push({ ...run, text });
      room -= width;
    }
  }
  return rows;
}
