/** Runs one program of a candidate on the machine, and watches what it does with the blanks. */
import { LimitReached } from '../../program/budget';
import type { Evaluation } from '../../runtime/evaluation';
import { Stuck } from '../../runtime/faults';
import { linesOf } from '../../runtime/output';
import { promptOf } from '../../semantics/machine/state';
import type { State } from '../../semantics/machine/state';
import { initialState, transition } from '../../semantics/machine/step';
import { isLookup } from '../../terms/dynamic';
import { isFunction } from '../../terms/functions';
import { isPlainData, sizeOf } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { descendants, isCommand } from '../../terms/tree';
import type { Effort } from '../shared/effort';
import { looksFresh } from '../shared/fresh-prompts';
import { needsOf } from './needs';
import type { Need } from './needs';

export interface Trial {
  /** `unfinished` is out of steps. A `void` run proves nothing: it showed a function, or something grew too large. */
  readonly end: Term | Stuck | 'unfinished' | 'void';
  readonly output: readonly string[];
  readonly needs: readonly Need[];
  /** Those of the step at which it is stuck. */
  readonly unmet: readonly Need[];
  /** The prompt whose binder it lacked, if that is why it is stuck. */
  readonly unbound: string | undefined;
  /** Whether more context could change its course: it took a context, and was stuck at most for want of a binder. */
  readonly seesContext: boolean;
}

/** In nodes. */
const LARGEST_VALUE = 10_000;
const MOST_NEEDS = 200;

export function runTrial(program: Term, mostSteps: number, evaluation: Evaluation, effort: Effort): Trial {
  let state = initialState(program);
  let [steps, controls] = [0, false];
  const needs: Need[] = [];
  let latest: readonly Need[] = [];
  const ended = (end: Trial['end']): Trial => ({
    end,
    output: linesOf(state.effects.output),
    needs,
    unmet: end instanceof Stuck ? latest : [],
    unbound: end instanceof Stuck ? wantedPrompt(state) : undefined,
    seesContext: controls && (!(end instanceof Stuck) || state.control.phase === 'lookup'),
  });
  effort.spend(40);
  try {
    for (let { control } = state; ; { control } = state) {
      if (control.phase === 'done') return ended(isWhole(control.value, effort) ? control.value : 'void');
      latest = [];
      if (control.phase === 'reduce') {
        if (steps++ >= mostSteps) return ended('unfinished');
        effort.step();
        // Substitution counts no work of its own.
        effort.spend(4 + Math.min(sizeOf(control.term), 500) / 20);
        if (showsText(control.term, effort)) return ended('void');
        controls ||= control.term.kind === 'mu';
        latest = needsOf(control.term);
        if (needs.length < MOST_NEEDS) needs.push(...latest);
      }
      controls ||= control.phase === 'collect';
      state = transition(state, evaluation);
    }
  } catch (error) {
    if (error instanceof LimitReached && error.limit === 'size') return ended('void');
    if (!(error instanceof Stuck)) throw error;
    effort.spend(100);
    return ended(error);
  }
}

function wantedPrompt({ control }: State): string | undefined {
  const lookup = control.phase === 'reduce' && isLookup(control.term) ? control.term : undefined;
  const prompt = control.phase === 'lookup' ? promptOf(control.request) : lookup?.operands[0];
  return prompt?.kind === 'prompt' ? prompt.name : undefined;
}

/** By name, only the start of a long answer is forced. */
function isWhole(value: Term, effort: Effort): boolean {
  if (sizeOf(value) > LARGEST_VALUE) return false;
  effort.spend(sizeOf(value) / 4);
  return !partsOf(value).some(({ kind }) => kind === 'placeholder');
}

/** The text of a function and the number of a fresh prompt are no part of what a term means. */
function showsText(redex: Term, effort: Effort): boolean {
  if (redex.kind !== 'apply' || redex.callee.kind !== 'builtin') return false;
  const { callee, argument } = redex;
  if ((callee.name !== 'print' && callee.name !== 'show') || isPlainData(argument)) return false;
  return !isWhole(argument, effort) || holdsFunction(argument) || partsOf(argument).some(looksFresh);
}

export function holdsFunction(value: Term): boolean {
  return !isPlainData(value) && partsOf(value).some((part) => !isCommand(part) && isFunction(part));
}

function partsOf(value: Term): Node[] {
  return [...descendants(value, ({ kind }) => kind === 'construct')];
}
