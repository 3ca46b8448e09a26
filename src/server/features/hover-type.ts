import type { Program } from '../../calculus/program/program';
import type { Analysis, Occurrence } from '../../language';
import type { Limits } from '../../runner/jobs';
import type { Services } from './feature';
import { shorten } from '../reports/answer';
import { codeBlock } from '../reports/markdown';

/** Inference takes no steps. */
const LIMITS: Limits = { steps: Infinity, milliseconds: 250 };
const SHOWN_CHARACTERS = 1000;

/** The type of the definition that is named at the offset, if it is quickly found: the simple one, or else that with effects. */
export async function describeType(
  { client, runners }: Services,
  analysis: Analysis,
  offset: number,
  signal: AbortSignal,
): Promise<string | undefined> {
  const occurrence = analysis.occurrenceAt(offset)?.occurrence;
  const program = occurrence && typeofProgram(analysis, occurrence);
  if (!program) return undefined;
  for (const by of ['value', 'effects'] as const) {
    const request = { program: { ...program, by }, notation: client.settings.notation };
    const { response } = await runners.hover.run('answer', request, { limits: LIMITS, signal });
    if (response.status === 'limit') break;
    if (response.status !== 'value') continue;
    const remark = by === 'effects' ? '  (by effects)' : '';
    return codeBlock(`${occurrence.name} : ${shorten(response.value, SHOWN_CHARACTERS)}${remark}`, 'text');
  }
  return undefined;
}

function typeofProgram(analysis: Analysis, occurrence: Occurrence): Program | undefined {
  if (analysis.declarationOf(occurrence)?.kind !== 'def') return undefined;
  const scope = analysis.scopeOf(undefined);
  const question = scope.read(`typeof ${occurrence.name}`);
  const term = question?.query?.term;
  if (!question?.query || term?.kind !== 'global' || term.id !== occurrence.declaration) return undefined;
  const declarations = scope.declarationsFor(question);
  return declarations && { ...question.query, calculus: analysis.calculus, declarations };
}
