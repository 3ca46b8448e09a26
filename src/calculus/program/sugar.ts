/** `try` and `alloc`: macros that have a syntax of their own, and that no file can shadow. */
import { apply, bind, construct, delimit, lambda, variable } from '../terms/build';
import { isRefutable } from '../terms/patterns';
import { tupleOf, UNUSED } from '../terms/terms';
import type { Arm, Binder, Constructor, DataType, Lambda, MacroUse, Pattern, Place, Send, Term } from '../terms/terms';
import type { Macro } from './program';

export const TRY = 'sugar:try';
export const ALLOC = 'sugar:alloc';

/** `try body handle prompt pattern => handler` */
export function tryHandle(body: Term, prompt: Term, handler: Lambda): MacroUse {
  return { kind: 'macro', id: TRY, name: 'try', operands: [prompt, body, handler] };
}

/** `alloc prompt := value in body` */
export function allocIn(prompt: Term, value: Term, body: Term, place?: Place): MacroUse {
  return { kind: 'macro', id: ALLOC, name: 'alloc', operands: [prompt, value, body], place };
}

const OUTCOME: DataType = {
  name: 'Outcome',
  variants: [
    { name: 'OK', arity: 1 },
    { name: 'Exn', arity: 1 },
  ],
};
const OK: Constructor = { name: 'OK', arity: 1, type: OUTCOME };
const EXN: Constructor = { name: 'Exn', arity: 1, type: OUTCOME };

function sugar(id: string, name: string, parameters: string[], body: Term): [string, Macro] {
  return [id, { kind: 'macro', id, name, parameters, body, library: true, visible: true }];
}

export const SUGAR: ReadonlyMap<string, Macro> = new Map([
  // case (mu_0 ^e. [^e] OK t) of OK v => v | Exn z => h z
  sugar(TRY, 'try', ['^e', 't', 'h'], {
    kind: 'case',
    subject: delimit(variable('^e'), construct(OK, [variable('t')])),
    arms: [
      { pattern: { kind: 'fields', tag: OK, fields: [bind('v')] }, body: variable('v') },
      { pattern: { kind: 'fields', tag: EXN, fields: [bind('z')] }, body: apply(variable('h'), variable('z')) },
    ],
  }),
  // let s = v in (mu_0 ^a. [^a] (\x s. (x, s)) t) s
  sugar(ALLOC, 'alloc', ['^a', 'v', 't'], {
    kind: 'let',
    pattern: bind('s'),
    value: variable('v'),
    body: apply(
      delimit(
        variable('^a'),
        apply(lambda('x', lambda('s', construct(tupleOf(2), [variable('x'), variable('s')]))), variable('t')),
      ),
      variable('s'),
    ),
  }),
]);

/**
 * A macro cannot take a pattern, so `try` takes `\x. u`. This turns `Exn z => (\x. u) z` into `Exn x => u`. If the
 * pattern x can fail, a last arm raises the exception again.
 */
export function spliceHandler(expansion: Term): Term {
  if (expansion.kind !== 'case' || expansion.subject.kind !== 'binder') return expansion;
  const [normal, raised] = expansion.arms;
  if (!normal || raised?.body.kind !== 'apply' || raised.body.callee.kind !== 'lambda') return expansion;
  const { parameter, body, spelling } = raised.body.callee;
  const handled: Arm = { pattern: { kind: 'fields', tag: EXN, fields: [parameter] }, body };
  const missed = isRefutable(parameter) ? [raisingAgain(expansion.subject)] : [];
  return { ...expansion, arms: [normal, handled, ...missed], spelling: spelling === 'arrow' ? spelling : undefined };
}

/** `Exn z => mu _. [^e] Exn z`, for this binder of `^e`. */
function raisingAgain({ prompt, place, origin }: Binder): Arm {
  const term = { ...construct(EXN, [variable('z')]), place, origin };
  const command: Send = { kind: 'send', target: { kind: 'dynamic', prompt }, term, place, origin };
  const pattern: Pattern = { kind: 'fields', tag: EXN, fields: [bind('z')] };
  return { pattern, body: { kind: 'mu', name: UNUSED, command, place, origin } };
}

/** The inverse of `spliceHandler`. */
export function unspliceHandler(term: Term): Term {
  if (term.kind !== 'case') return term;
  const [normal, raised] = term.arms;
  if (!normal || raised?.pattern.kind !== 'fields' || !raised.pattern.fields[0]) return term;
  const [pattern] = raised.pattern.fields;
  if (term.arms.length !== (isRefutable(pattern) ? 3 : 2)) return term;
  // No name of the user's starts with a digit.
  const body = apply({ ...lambda(pattern, raised.body), spelling: term.spelling }, variable('0'));
  return { ...term, arms: [normal, { pattern: { ...raised.pattern, fields: [bind('0')] }, body }] };
}
