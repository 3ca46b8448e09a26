import { UNUSED } from '../../calculus/terms/terms';
import type { CoTerm, Command } from '../../calculus/terms/terms';
import { FORMS, TP, promptFeature } from '../checks/calculi';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/parse';
import type { Token } from '../syntax/scanner';
import type { Context } from './context';
import { beyond } from './forms';
import type { Written } from './forms';
import { missing, promptTerm, resolve } from './names';
import { lowerTerm } from './terms';

export function lowerCommand(context: Context, node: ast.Command | undefined): Command {
  if (!node) return { kind: 'send', target: { kind: 'top' }, term: missing() };
  const tokens = context.syntax.tokensOf(node);
  if (tokens[0]?.kind === '(') return lowerCommand(context, node.inner);
  const span = spanOf(node);
  return context.placed(command(context, { node, tokens, end: span.end }), span);
}

function command(context: Context, written: Written<ast.Command>): Command {
  const {
    node,
    tokens: [, target, , segment],
  } = written;
  if (target?.kind === 'UPPER') {
    context.uses(FORMS.segment, target);
    resolve(context, target, 'segment');
    return { kind: 'reinstate', segment: target.value, command: lowerCommand(context, node.inner) };
  }
  if (!node.capture)
    return { kind: 'send', target: coTerm(context, target, node.term), term: lowerTerm(context, node.term) };
  const bindings = segment?.kind === 'UPPER' ? [{ token: segment, namespace: 'segment' as const }] : [];
  if (bindings[0]) context.uses(FORMS.segment, segment);
  else context.uses(target?.value === TP ? FORMS.capture : FORMS.namedCapture, target);
  return {
    kind: 'capture',
    prompt: promptTerm(context, target),
    segment: bindings[0]?.token.value ?? UNUSED,
    body: context.within(bindings, beyond(written, '.'), () => lowerTerm(context, node.term)),
  };
}

function coTerm(context: Context, token: Token | undefined, sent: ast.Term | undefined): CoTerm {
  if (token?.kind === 'PROMPT') {
    context.uses(promptFeature(token.value), token);
    return { kind: 'dynamic', prompt: promptTerm(context, token) };
  }
  if (token?.kind !== 'NAME') return { kind: 'top' };
  resolve(context, token, 'covariable', sent && spanOf(sent));
  return { kind: 'static', name: token.value };
}
