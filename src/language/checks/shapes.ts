/** The syntax errors that the grammar lets through. */
import { chainedComparison } from '../lowering/operators';
import { innermostOperand } from '../lowering/statements';
import { enclosedOperand, soleVariable } from '../syntax/nodes';
import type { Checks } from './findings';
import { suitsItsVerb } from './steps';

export const SHAPE_CHECKS: Checks = {
  Query: suitsItsVerb,
  Term(node, accept) {
    const index = chainedComparison(node.operators);
    if (index < 0) return;
    const message = 'comparisons do not chain; write `a < b && b < c`, or add parentheses';
    accept('error', message, { node, property: 'operators', index });
  },
  Let({ recursive, pattern, parameters }, accept) {
    if (soleVariable(pattern) || (!recursive && parameters.length === 0)) return;
    accept('error', recursive ? 'expected a name after `let rec`' : 'only a name can take parameters', {
      node: pattern,
    });
  },
  Split(node, accept) {
    const around = node.$container.$container.$container;
    const [first, next] =
      around.$type === 'Parentheses' && around.$container.$type === 'Operand' ? around.$container.atoms : [];
    if (first === around && enclosedOperand(first)?.open === node && next?.$type === 'PromptUse') return;
    accept('error', 'this λ takes a dynamic variable at once, as in `(\\<D, x>. t) ^a`', { node, keyword: '⟨' });
  },
  Expected(node, accept) {
    if (node.$container.verb !== 'typeof' || !node.term) return;
    const operand = innermostOperand(node.term);
    const only = operand?.atoms.length === 1 && !operand.open ? operand.atoms[0] : undefined;
    if (only?.$type === 'Literal' && only.text !== undefined) return;
    accept('error', 'expected a type in double quotes, such as "a -> a", or `stuck`', { node });
  },
};
