/** The parts that messages and fixes about steps are made of. */
import type { Extent, WrittenStep } from '../program/program';
import type { Correction, Printed } from '../program/results';
import { writtenName } from '../terms/terms';
import type { Term } from '../terms/terms';
import type { Step, Theory } from './theory';

const QUOTED_CHARACTERS = 200;

/** Other names that `by` takes for a step that only rewords a term. */
const ALIASES: ReadonlyMap<string, string> = new Map([
  ['α', 'alpha'],
  ['δ', 'unfold'],
]);

export function ruleNamed({ rule }: WrittenStep): string | undefined {
  return rule && (ALIASES.get(rule.name) ?? rule.name);
}

export function quoted(theory: Theory, term: Term): string {
  return quotedText(theory.print(term).text);
}

function quotedText(text: string): string {
  const cut = text.slice(0, QUOTED_CHARACTERS).replace(/[\ud800-\udbff]$/, '');
  return `\`${text.length > QUOTED_CHARACTERS ? `${cut}…` : text}\``;
}

export function quotedRedex({ text, marks }: Printed): string | undefined {
  const redex = marks.find(({ role }) => role === 'redex');
  return redex && quotedText(text.slice(redex.start, redex.end));
}

export function hintOf(theory: Theory, step: Step): Printed {
  return theory.print(step.before());
}

/** A macro goes by its name, and any other frame by its text. */
export function framesText(theory: Theory, frames: readonly Term[]): string {
  const name = (frame: Term): string =>
    frame.kind === 'macro' ? `the \`${writtenName(frame)}\`` : quoted(theory, frame);
  return frames.map(name).join(' and ');
}

export function edit({ start, end }: Extent, text: string): Correction['edits'][number] {
  return { start, end, text };
}

/** Puts a term in the step's place, and mends its rule. A term that is too long to print in full has no fix. */
export function writing(theory: Theory, title: string, written: WrittenStep, term: Term, rule?: string): Correction[] {
  const { text } = theory.print(term);
  if (text.replace(/"(?:\\.|[^"\\])*"/g, '').includes('…')) return [];
  const renamed = written.rule && rule !== undefined && ruleNamed(written) !== rule ? [edit(written.rule, rule)] : [];
  const space = written.body.start === written.arrow.end ? ' ' : '';
  return [{ title, edits: [edit(written.body, space + text), ...renamed] }];
}
