/** `reduce by cps`: two terms are equal when their images have the same βη-normal form. */
import { LimitReached } from '../../program/budget';
import type { Calculus, Program } from '../../program/program';
import { hiddenDifference } from '../../runtime/difference';
import type { Evaluation } from '../../runtime/evaluation';
import { byValue, isSureValue } from '../../semantics/reduction/by-value';
import { computation } from '../../semantics/reduction/computing';
import { eta } from '../../semantics/reduction/eta';
import type { Rules, Site } from '../../semantics/reduction/site';
import { firstDifference } from '../../terms/equivalence';
import { callOf } from '../../terms/functions';
import { isRefutable } from '../../terms/patterns';
import type { Node, Term } from '../../terms/terms';
import { descendants, isCommand } from '../../terms/tree';
import { Translation } from './translation';

const SHOWN_CHARACTERS = 400;

/** With several prompts an image compares their names, so two that βη cannot make equal may yet mean the same. */
export function imagesRefute(calculus: Calculus): boolean {
  return calculus !== 'lambda_mu_hat' && calculus !== 'lambda_mu_hat_0';
}

/** The same statement about the images. */
export function imageProgram(evaluation: Evaluation): Program {
  const { program } = evaluation;
  const { term, expected } = program;
  const sides = expected?.kind === 'term' ? [term, expected.term] : [term];
  const translation = new Translation(evaluation, 2, sides, true, true);
  const [left = term, right] = translation.computations(sides);
  return {
    ...program,
    term: left,
    expected: right ? { kind: 'term', term: right } : expected,
    declarations: translation.definitions,
  };
}

/** Full β and η. An operation on data may be stuck or print, so it still waits for values and is never moved. */
export const betaEta: Rules = (node, site) => {
  if (isCommand(node)) return undefined;
  const [pattern, operand] =
    node.kind === 'let'
      ? [node.pattern, node.value]
      : node.kind === 'apply' && node.callee.kind === 'lambda'
        ? [node.callee.parameter, node.argument]
        : [];
  if (pattern && operand && !isRefutable(pattern) && !isOperation(operand, site)) return computation(node, site);
  return eta(node, site) ?? byValue(node, site);
};

export function isOperation(term: Term, site: Site): boolean {
  return !isSureValue(term, site) && (term.kind !== 'apply' || callOf(term).head.kind === 'builtin');
}

/** Why two normal forms show that an equation fails, or nothing if it holds. */
export function compareImages(left: Term, right: Term, { printer }: Evaluation): string | undefined {
  const parts = firstDifference(left, right);
  if (!parts) return undefined;
  const show = (term: Term): string => printer.brief(term, true, SHOWN_CHARACTERS);
  const shown = [show(left), show(right)] as const;
  const hidden = hiddenDifference(shown, parts, printer);
  const forms = shown.join('  and  ') + (hidden ? `; ${hidden}` : '');
  if ([left, right].some((term) => [...descendants(term)].some(waitsOnData))) {
    throw new LimitReached('undecided', `cannot decide: operations on unknown data remain in ${forms}`);
  }
  return `the images have different normal forms: ${forms}`;
}

function waitsOnData(node: Node): boolean {
  if (node.kind === 'lambda') return isRefutable(node.parameter);
  return !['variable', 'apply', 'literal', 'construct'].includes(node.kind);
}
