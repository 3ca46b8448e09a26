/**
 * The transitions of the λμ̂₀ machine (Downen and Ariola, Fig. 62), one function each, phase by phase. F* is the stack,
 * and M is the dynamic environment, the paper's F²*. step.ts picks the one that applies.
 *
 * There is none for `[Δ] c`, since `capture` substitutes the whole segment for Δ. The paper's meta-command `[•] c` is
 * the empty M of the initial state.
 */
import type { Computed } from '../../runtime/computed';
import { HOLE } from '../../terms/build';
import type { Split } from '../../terms/frames';
import { withCommand, withTerm } from '../../terms/parts';
import { substituteContext } from '../../terms/substitution';
import type { Binder, Capture, Command, Mu, Send, Term } from '../../terms/terms';
import { plugMeta, plugStack, pushFrames } from './state';
import type { Meta, Request, Stack, Transition } from './state';

// refocus: go down to the next thing to evaluate

/** ⟨[q] t, M⟩refocus ⇝ ⟨t, q, M⟩refocus (Fig. 62) */
export function send(command: Send, meta: Meta): Transition {
  const stack = { frames: undefined, end: withTerm(command, HOLE) };
  return { move: 'send', control: { phase: 'refocus', term: command.term, stack, meta } };
}

/** ⟨[â]₀ Δ. t, M⟩refocus ⇝ ⟨M, â, Δ. t⟩lookup (Fig. 62) */
export function startLookup(request: Capture, meta: Meta): Transition {
  return { move: 'request', control: { phase: 'lookup', request, passed: undefined, meta } };
}

/** ⟨t u, F*, M⟩refocus ⇝ ⟨t, F*[□ u], M⟩refocus (Fig. 62), and likewise for lmu's other frames */
export function focusPart([frames, term]: Split, stack: Stack, meta: Meta): Transition {
  return { move: 'focus part', control: { phase: 'refocus', term, stack: pushFrames(stack, frames), meta } };
}

/** ⟨μα. c, F*, M⟩refocus ⇝ ⟨μα. c, F*, M⟩reduce (Fig. 62) */
export function focusMu(term: Mu, stack: Stack, meta: Meta): Transition {
  return { move: 'mu', control: { phase: 'reduce', term, stack, meta } };
}

/** ⟨μ₀â. c, F*, M⟩refocus ⇝ ⟨c, M[â ↦ F*]⟩refocus (Fig. 62) */
export function bindPrompt(binder: Binder, stack: Stack, meta: Meta): Transition {
  // The binding keeps the binder for its prompt and place. Its command is replaced, so that c can be collected.
  const binding = { binder: withCommand(binder, stack.end), stack };
  return { move: 'bind', control: { phase: 'refocus', command: binder.command, meta: { head: binding, tail: meta } } };
}

/** ⟨V, F*, M⟩refocus ⇝ ⟨F*, V, M⟩apply (Fig. 62) */
export function focusValue(term: Term, stack: Stack, meta: Meta): Transition {
  return { move: 'value', control: { phase: 'apply', term, stack, meta } };
}

// apply: hand a value to the stack

/** ⟨F*[□ t], V, M⟩apply ⇝ ⟨t, F*[V □], M⟩refocus (Fig. 62). The split is that of V t, and `stack` is F*. */
export function fillPart([frames, term]: Split, stack: Stack, meta: Meta): Transition {
  return { move: 'fill part', control: { phase: 'refocus', term, stack: pushFrames(stack, frames), meta } };
}

/** ⟨F*[V′ □], V, M⟩apply ⇝ ⟨V′ V, F*, M⟩reduce (Fig. 62). `term` is V′ V, and `stack` is F*. */
export function fillRedex(term: Term, stack: Stack, meta: Meta): Transition {
  return { move: 'fill redex', control: { phase: 'reduce', term, stack, meta } };
}

/** ⟨*, V, •⟩apply ⇝ ⟨V⟩done (Fig. 62) */
export function finish(value: Term): Transition {
  return { move: 'done', control: { phase: 'done', value } };
}

/** ⟨â, V, M⟩apply ⇝ ⟨M, â, V⟩lookup (Fig. 62). The state keeps `[â] V`, and `returnRule` ends this look-up. */
export function toPrompt(value: Term, end: Send, meta: Meta): Transition {
  return { move: 'toPrompt', control: { phase: 'lookup', request: withTerm(end, value), passed: undefined, meta } };
}

// reduce: apply a rule

/** ⟨(λx. t) V, F*, M⟩reduce ⇝ ⟨t{V/x}, F*, M⟩refocus (Figs. 56 and 62), by `beta` in runtime/computation.ts */
export function contractRedex({ rule, term, effects }: Computed, stack: Stack, meta: Meta): Transition {
  return { rule, effects, control: { phase: 'refocus', term, stack, meta } };
}

/** ⟨μα. c, F*, M⟩reduce ⇝ ⟨c{F*[t] / [α]t}, M⟩refocus (Figs. 56 and 62) */
export function muRule({ name, command }: Mu, stack: Stack, meta: Meta): Transition {
  const substituted = substituteContext(command, name, (term) => plugStack(stack, term as Term));
  return { rule: 'mu', control: { phase: 'refocus', command: substituted, meta } };
}

// lookup: find the binding of â. L is the request, with the bindings that it has `passed`.

/** ⟨M[b̂ ↦ F*], â, L⟩lookup ⇝ ⟨M, â, L[b̂ ↦ F*]⟩lookup, where â ≠ b̂ (Fig. 62) */
export function passBinding(request: Request, passed: Meta, { head, tail }: NonNullable<Meta>): Transition {
  return { move: 'pass', control: { phase: 'lookup', request, passed: { head, tail: passed }, meta: tail } };
}

/** ⟨M[â ↦ F*], â, L⟩lookup ⇝ ⟨L, □, F*, M⟩collect (Fig. 62). F* stays at the head of `meta`. */
export function foundBinding(request: Capture, passed: Meta, meta: Meta): Transition {
  return { move: 'found', control: { phase: 'collect', request, passed, segment: undefined, meta } };
}

/** ⟨M[â ↦ F*], â, V⟩lookup ⇝ ⟨F*, V, M⟩apply. This is the return of Fig. 34, which has no segment to collect. */
export function returnRule({ term }: Send, { head: binding, tail: meta }: NonNullable<Meta>): Transition {
  return { rule: 'return', control: { phase: 'apply', term, stack: binding.stack, meta } };
}

// collect: turn the bindings that were passed into the segment E²

/** ⟨L[b̂ ↦ F′*], E², F*, M⟩collect ⇝ ⟨L, E²[F′*[μ₀b̂. □]], F*, M⟩collect (Fig. 62) */
export function gather(
  request: Capture,
  { head, tail: passed }: NonNullable<Meta>,
  segment: Meta,
  meta: Meta,
): Transition {
  return { move: 'gather', control: { phase: 'collect', request, passed, segment: { head, tail: segment }, meta } };
}

/** ⟨Δ. t, E², F*, M⟩collect ⇝ ⟨t{E²[c] / [Δ]c}, F*, M⟩refocus (Figs. 56 and 62), with no reduce state between */
export function captureRule(
  request: Capture,
  segment: Meta,
  { head: binding, tail: meta }: NonNullable<Meta>,
): Transition {
  const term = substituteContext(request.body, request.segment, (command) => plugMeta(segment, command as Command));
  return { rule: 'capture', control: { phase: 'refocus', term, stack: binding.stack, meta } };
}
