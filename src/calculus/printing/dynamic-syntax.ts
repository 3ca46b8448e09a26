/** The forms of dynamic binding as text. */
import type { Notation } from '../program/results';
import type { DynamicForm, Pattern, Term } from '../terms/terms';
import { token } from './layout';
import type { Doc } from './layout';
import { APPLICATION, SEQUENCE } from './precedence';
import type { Follower } from './precedence';
import { keyword, nameDoc, symbol } from './words';

/** What these forms need of the `Syntax` that writes their parts. */
interface Parts {
  readonly notation: Notation;
  term(term: Term, level?: number, follower?: Follower): Doc;
  pattern(pattern: Pattern): Doc;
  scope(head: Doc, body: Doc): Doc;
  local(binding: Doc, body: Doc, word: string): Doc;
  applied(head: Doc, short: boolean, operands: readonly Term[], follower: Follower): Doc;
}

/** A dynamic variable where it is bound or looked up, and so has no quote. */
export function variableDoc(prompt: Term, notation: Notation): Doc {
  return prompt.kind === 'prompt' || prompt.kind === 'variable' ? nameDoc(prompt.name, notation) : '…';
}

export function dynamicDoc({ form, operands, segment }: DynamicForm, follower: Follower, parts: Parts): Doc {
  const { notation } = parts;
  const [first, second, third] = operands as readonly [Term, Term, Term];
  const [name, prefix] = [variableDoc(first, notation), token('coVariable', segment)];
  switch (form) {
    case 'dlet':
    case 'dlet_r':
      return parts.local(parts.scope([name, ' ='], parts.term(second)), parts.term(third, SEQUENCE, follower), form);
    case 'read':
      return name;
    case 'call':
      return parts.applied(name, true, [second], follower);
    case 'restore':
      return ['[', prefix, '] ', parts.term(first, SEQUENCE, follower)];
    case 'hand':
    case 'split': {
      // A receiver that was cut for its size is no λ.
      if (form === 'hand' || second.kind !== 'lambda') return [parts.term(second, APPLICATION, 'anything'), ' ', name];
      const [open, close] = notation === 'unicode' ? ['⟨', '⟩'] : ['<', '>'];
      const head = [keyword(symbol('\\', notation)), open, prefix, ', ', parts.pattern(second.parameter), close, '.'];
      return ['(', parts.scope(head, parts.term(second.body)), ') ', name];
    }
  }
}
