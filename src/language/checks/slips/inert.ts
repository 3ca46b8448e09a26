/** Terms that plainly do nothing but give a value. */
import type * as ast from '../../generated/ast';
import { declarationOf, meaningOf } from '../../scoping/meanings';

/** Deeper terms are taken to do something, which keeps the checks linear. */
const DEEPEST = 4;

export function isInert({ atoms, open }: ast.Operand, depth: number = 0): boolean {
  const [head] = atoms;
  if (open || !head || depth > DEEPEST) return false;
  const isCall = atoms.length > 1 && !(head.$type === 'CapitalUse' && declarationOf(head)?.kind === 'constructor');
  return !isCall && atoms.every((atom) => isInertAtom(atom, depth));
}

function isInertAtom(atom: ast.Atom | ast.Lambda, depth: number): boolean {
  if (atom.$type === 'Parentheses' || atom.$type === 'List') {
    return atom.items.every(
      ({ operands, operators }) => !operators.includes('$') && operands.every((each) => isInert(each, depth + 1)),
    );
  }
  if (atom.$type !== 'VariableUse' && atom.$type !== 'CapitalUse') return atom.$type !== 'Delimited';
  // A macro's parameter, and a definition with no parameters, are evaluated at each use.
  const meaning = meaningOf(atom);
  if (meaning?.kind === 'lexical') return meaning.binder.$container.$type !== 'MacroDef';
  const declared = declarationOf(atom);
  return declared?.kind === 'constructor' || (declared?.arity ?? 0) > 0;
}
