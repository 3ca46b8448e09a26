/** Control as it is written where `reset` is a function, and a definition is evaluated once. */
import { AstUtils } from 'langium';
import type { AstNode } from 'langium';
import type * as ast from '../../generated/ast';
import { declarationOf, meaningOf, usesOf } from '../../scoping/meanings';
import { argumentsOf, enclosedOperand, soleVariable, spanOf } from '../../syntax/nodes';
import type { Problem } from '../../syntax/spans';

const DELIMITER = /^(?:reset0?|prompt0?|resetAt|pushPrompt)$/;
const CAPTURE = /\b(?:shift0?|control0?|abort)(?:At)?\b/;
const OWN_DELIMITER = /^\(*(?:⟨|(?:reset0?|prompt0?|resetAt|pushPrompt)\b)/;
const SEARCHED_LENGTH = 2000;

/** `reset (\(). t)`, unless the function is then applied. */
export function thunkArgument(use: ast.VariableUse, text: string): Problem | undefined {
  const declared = declarationOf(use);
  if (declared?.kind !== 'macro' || !DELIMITER.test(declared.name)) return undefined;
  const given = argumentsOf(use);
  const last = given.at(-1) as ast.Atom | ast.Open | undefined;
  if (given.length !== declared.arity) return undefined;
  const inner = last?.$type === 'Parentheses' ? enclosedOperand(last) : undefined;
  const thunk = inner?.atoms.length === 0 ? inner.open : last;
  return thunk?.$type === 'Lambda' ? unrun(thunk, declared.name, use.$container.$container, text) : undefined;
}

/** `⟨\(). t⟩`, likewise. */
export function thunkInBrackets(brackets: ast.Delimited, text: string): Problem | undefined {
  const [operand] = brackets.body.operands;
  const thunk = operand?.atoms.length === 0 ? operand.open : undefined;
  if (thunk?.$type !== 'Lambda' || argumentsOf(brackets).length > 0) return undefined;
  return unrun(thunk, '⟨ ⟩', brackets.$container.$container, text);
}

/** `whole` is the term that holds the delimiter. */
function unrun(thunk: ast.Lambda, delimiter: string, whole: AstNode, text: string): Problem | undefined {
  const [parameter, more] = thunk.parameters;
  const isUnit = parameter?.$type === 'TuplePattern' && parameter.items.length === 0;
  if (more || (!isUnit && parameter?.$type !== 'Wildcard') || isAppliedLater(whole)) return undefined;
  const [{ start }, body] = [spanOf(thunk), spanOf(thunk.body)];
  const root = AstUtils.findRootNode(thunk) as ast.Statement;
  if (root.$type === 'Query' && root.verb !== 'eval') return undefined;
  const inside = text.slice(body.start, Math.min(body.end, body.start + SEARCHED_LENGTH));
  const captures = CAPTURE.test(inside) && !OWN_DELIMITER.test(inside);
  const isAnswer = root.$type === 'Query' && root.term === whole && !root.expected && root.steps.length === 0;
  if (!captures && !(isUnit && isAnswer)) return undefined;
  const isArgument = (thunk.$container as ast.Operand).atoms.length > 0;
  const edits = [{ start, end: body.start, text: isArgument ? '(' : '' }];
  if (isArgument) edits.push({ start: body.end, end: body.end, text: ')' });
  const message = `\`${delimiter}\` takes a term, not a thunk: it returns this function without running it`;
  return {
    start,
    end: spanOf(parameter).end,
    severity: 'warning',
    message,
    fixes: [{ title: 'Remove the thunk', edits }],
  };
}

function isAppliedLater({ $container }: AstNode): boolean {
  const form = $container as ast.Let | undefined;
  const name = form?.$type === 'Let' && form.parameters.length === 0 ? soleVariable(form.pattern) : undefined;
  return name !== undefined && usesOf(name).some((use) => argumentsOf(use as ast.Atom).length > 0);
}

/** `def p = newPrompt ()`. */
export function definedPrompt({ binder, parameters, body }: ast.Def): Problem | undefined {
  const [head, argument, more] = body.operands.length === 1 ? (body.operands[0]?.atoms ?? []) : [];
  if (parameters.length > 0 || !argument || more || head?.$type !== 'VariableUse') return undefined;
  if (head.target.$refText !== 'newPrompt' || meaningOf(head)?.kind !== 'builtin') return undefined;
  const prompt = `^${binder.name}`;
  const message = `a \`def\` is evaluated at each use, so each \`${binder.name}\` is a new prompt; for one prompt, write \`${prompt}\``;
  const fixes = [{ title: `Change to \`${prompt}\``, edits: [{ ...spanOf(body), text: prompt }] }];
  return { ...spanOf(body), severity: 'warning', message, fixes };
}
