/** What `typeof` answers, and whether that is what the statement expects. */
import { present } from '../algorithms/recursion';
import { LimitReached } from '../program/budget';
import type { Expectation } from '../program/program';
import type { Answer, Outcome } from '../program/results';
import { asFailure, failedOutcome } from '../runtime/ending';
import type { Evaluation } from '../runtime/evaluation';
import { Stuck } from '../runtime/faults';
import { inferEffects } from './effect-inference';
import { infer } from './inference';
import type { Typing } from './inference';
import { TypePrinter } from './printing';
import { MalformedType, readType } from './reading';
import type { Written } from './reading';
import { resolve } from './type';
import type { Type } from './type';

const QUOTED_CHARACTERS = 200;

/** Throws `LimitReached`. */
export function typeAnswer(evaluation: Evaluation): Answer {
  const effects = evaluation.program.by === 'effects';
  const found = effects ? typingOf(inferEffects, evaluation) : simpleTyping(evaluation);
  const outcome: Outcome =
    found instanceof Stuck
      ? failedOutcome(found)
      : { status: 'value', value: new TypePrinter(found.prompts).answer(found.type, found.demands, found.effect) };
  const answer = { ...outcome, output: [], steps: 0 };
  const { expected } = evaluation.program;
  if (!expected) return answer;
  const mismatch = mismatchOf(found, expected, effects);
  return { ...answer, holds: mismatch === undefined, mismatch };
}

/** Where there is no simple type, the message points to the type with effects, if there is one. */
function simpleTyping(evaluation: Evaluation): Typing | Stuck {
  const found = typingOf(infer, evaluation);
  if (!(found instanceof Stuck)) return found;
  try {
    const { type, prompts } = inferEffects(evaluation);
    return new Stuck(
      `${found.message}; \`typeof by effects\` gives ${new TypePrinter(prompts).brief(type)}`,
      found.place,
    );
  } catch (error) {
    const failure = asFailure(error);
    if (failure instanceof LimitReached && failure.limit === 'cancelled') throw failure;
    return found;
  }
}

function typingOf(inference: (evaluation: Evaluation) => Typing, evaluation: Evaluation): Typing | Stuck {
  try {
    return inference(evaluation);
  } catch (error) {
    const failure = asFailure(error);
    if (failure instanceof Stuck) return failure;
    throw failure;
  }
}

function mismatchOf(found: Typing | Stuck, expected: Expectation, effects: boolean): string | undefined {
  const instead =
    found instanceof Stuck
      ? `it is stuck: ${found.message}`
      : `the type is ${new TypePrinter(found.prompts).brief(found.type)}`;
  if (expected.kind !== 'type') return found instanceof Stuck ? undefined : `expected stuck, but ${instead}`;
  try {
    const wanted = readType(expected.text, effects);
    if (!(found instanceof Stuck) && isWrittenAs(found, wanted)) return undefined;
  } catch (error) {
    if (error instanceof MalformedType) return `the string after ==> is not a type: ${error.message}`;
    throw error;
  }
  const text = expected.text.replace(/\s+/g, ' ').trim();
  return `expected ${text.length > QUOTED_CHARACTERS ? `${text.slice(0, QUOTED_CHARACTERS)}…` : text}, but ${instead}`;
}

/** Up to a one-to-one renaming of variables. A prompt's unresolved type is no variable: it must be named. */
function isWrittenAs({ type: main, prompts }: Typing, wanted: Written): boolean {
  const taken = new Set([...prompts.values()].map(resolve));
  const variables = new Map<string, Type>();
  const pending: [Type, Written][] = [[main, wanted]];
  for (const [part, written] of pending) {
    const type = resolve(part);
    if (written.kind === 'compound') {
      if (type.kind !== 'compound' || type.head.name !== written.name) return false;
      if (type.parts.length !== written.parts.length) return false;
      written.parts.forEach((inner, i) => pending.push([present(type.parts[i]), inner]));
    } else if (type.kind !== 'variable') return false;
    else if (written.kind === 'answer') {
      const named = prompts.get(written.prompt);
      if (!named || resolve(named) !== type) return false;
    } else if (variables.get(written.name) !== type) {
      if (variables.has(written.name) || taken.has(type)) return false;
      variables.set(written.name, type);
      taken.add(type);
    }
  }
  return true;
}
