/** What a statement could notice if a trace wrote its continuations more plainly. One run ahead finds out. */
import type { Evaluation } from '../runtime/evaluation';
import { answers } from '../semantics/machine/state';
import type { Control } from '../semantics/machine/state';
import { initialState } from '../semantics/machine/step';
import { freeNames, isPlainData, isValue } from '../terms/term-properties';
import type { Mu, Node } from '../terms/terms';
import { children, coKey, descendants, mentioned } from '../terms/tree';
import { statesFrom } from './running-ahead';

const MOST_TRANSITIONS = 300_000;

export interface Observations {
  /** A captured context is printed, shown, or part of the answer, so its very text matters. */
  readonly text: boolean;
  /** A jump stops at a `mu_r`, or a `mu` takes only the frames inside one. */
  readonly seams: boolean;
  /** The run is too long to see to its end. */
  readonly unfinished: boolean;
}

const known = new WeakMap<Evaluation, Observations>();

export function observationsOf(evaluation: Evaluation): Observations {
  const observations = known.get(evaluation) ?? observe(evaluation);
  known.set(evaluation, observations);
  return observations;
}

function observe(evaluation: Evaluation): Observations {
  const seen = new Set<Node>();
  const found = { text: false, seams: false, unfinished: false };
  for (const { control, tick } of statesFrom(initialState(evaluation.program.term), MOST_TRANSITIONS, evaluation)) {
    const written = writtenOut(control);
    found.text ||= written !== undefined && holdsContext(written, seen);
    found.seams ||= meetsSeam(control);
    found.unfinished = tick === MOST_TRANSITIONS;
  }
  return found;
}

function writtenOut(control: Control): Node | undefined {
  if (control.phase === 'done') return control.value;
  const redex = control.phase === 'reduce' ? control.term : undefined;
  return redex?.kind === 'apply' && redex.callee.kind === 'builtin' ? redex.argument : undefined;
}

/** `seen` has the nodes already searched, since values can share parts exponentially. */
export function holdsContext(root: Node, seen = new Set<Node>()): boolean {
  const enter = (node: Node): boolean => !isPlainData(node) && seen.size < seen.add(node).size;
  for (const node of descendants(root, enter)) if (node.kind === 'send' && node.restored) return true;
  return false;
}

function meetsSeam(control: Control): boolean {
  if (control.phase === 'lookup') {
    const { request, passed, meta } = control;
    return !!passed && meta?.head.binder.keyword === 'mu_r' && answers(meta.head, request);
  }
  if (control.phase !== 'reduce' || control.term.kind !== 'mu') return false;
  const { term, meta } = control;
  if (meta?.head.binder.keyword !== 'mu_r') return false;
  return !takesWholeContext(term) || (term.command.kind === 'send' && answers(meta.head, term.command));
}

/** Whether it treats the frames and the binders up to its prompt as one: it drops both, or keeps them as `[D] [k]`. */
export function takesWholeContext({ name, command }: Mu): boolean {
  if (command.kind === 'send') return isValue(command.term) && !freeNames(command).has(coKey(name));
  if (command.kind !== 'capture') return false;
  const [frames, segment] = [coKey(name), coKey(command.segment)];
  return [...descendants(command, (node) => !isPlainData(node))].every((node) =>
    children(node).every((child, index) =>
      index === 0 && mentioned(node) === segment ? mentioned(child) === frames : mentioned(child) !== frames,
    ),
  );
}
