/** The open forms, which reach as far right as they can, and the commands under them. */
import { allocIn, tryHandle } from '../../calculus/program/sugar';
import { lambda } from '../../calculus/terms/build';
import { dynamicForm, dynamicLambda } from '../../calculus/terms/dynamic';
import { UNUSED } from '../../calculus/terms/terms';
import type { Command, CoTerm, Lambda, Term } from '../../calculus/terms/terms';
import type * as ast from '../generated/ast';
import { isDynamicParameter } from '../scoping/dynamic-parameters';
import { meaningOf } from '../scoping/meanings';
import { soleVariable, spanOf, tokensOf } from '../syntax/nodes';
import { missing } from './context';
import type { Context, SourceTerm } from './context';
import { lowerPattern } from './patterns';

const NOT_ANCHORS = new Set(['_', '.', '=', ':=', '|', '=>', '->']);

/** After a syntax error, any part of a form may be missing. */
export class Forms {
  constructor(
    private readonly context: Context,
    private readonly term: (node: ast.Term | undefined) => Term,
  ) {}

  open(node: ast.Open): SourceTerm {
    const keywords = tokensOf(node).filter(({ kind }) => !NOT_ANCHORS.has(kind));
    return this.context.term(this.form(node), spanOf(node), keywords);
  }

  /** `\p₁ … pₙ. body`. An explicit λ is left for the caller to place, since it starts at its `\`. */
  curried(parameters: readonly ast.PatternAtom[], body: ast.Term | undefined, explicit?: ast.Lambda): Term {
    const spelling = explicit?.bare ? 'bare' : explicit?.arrow ? 'arrow' : undefined;
    return parameters.reduceRight<Term>((rest, node, index) => {
      if (node.$type === 'PromptBinder' && isDynamicParameter(node))
        return this.dynamicParameter(node, rest, spanOf(body ?? node).end, explicit !== undefined && index === 0);
      const parameter = lowerPattern(node);
      if (explicit && index === 0) return { kind: 'lambda', parameter, body: rest, explicit: true, spelling };
      const span = { start: spanOf(node).start, end: spanOf(body ?? node).end };
      return this.context.placed({ kind: 'lambda', parameter, body: rest, spelling }, span);
    }, this.term(body));
  }

  private dynamicParameter(node: ast.PromptBinder, body: Term, end: number, explicit: boolean): Term {
    const { context } = this;
    const made = dynamicLambda(context.term({ kind: 'prompt', name: node.name }, spanOf(node)).term, body);
    const span = { start: spanOf(node).start, end };
    context.placed(made.body, span);
    return explicit ? { ...made, explicit } : context.placed(made, span);
  }

  /** `(\<D, x>. t) ^a` */
  split(node: ast.Split, prompt: Term): Term {
    const receiver = this.context.placed(lambda(lowerPattern(node.parameter), this.term(node.body)), spanOf(node));
    return dynamicForm('split', [prompt, receiver], node.binder?.name);
  }

  /** A prompt is global unless a pattern or a macro parameter names it. */
  prompt(use: ast.PromptUse | undefined): Term {
    if (!use) return missing();
    return this.context.term({ kind: meaningOf(use) ? 'variable' : 'prompt', name: use.target.$refText }, spanOf(use))
      .term;
  }

  private form(node: ast.Open): Term {
    const { term } = this;
    switch (node.$type) {
      case 'Lambda':
        return node.parameters.length > 0 ? this.curried(node.parameters, node.body, node) : missing();
      case 'Mu':
        return node.prompt
          ? {
              kind: 'binder',
              keyword: node.keyword,
              prompt: this.prompt(node.prompt),
              command: this.command(node.command),
            }
          : { kind: 'mu', name: node.binder?.name ?? UNUSED, command: this.command(node.command) };
      case 'Let':
        return { kind: 'let', pattern: lowerPattern(node.pattern), value: this.letValue(node), body: term(node.body) };
      case 'If': {
        const { condition, consequent, alternative } = node;
        return { kind: 'if', condition: term(condition), consequent: term(consequent), alternative: term(alternative) };
      }
      case 'Case': {
        const arms = node.arms.map(({ pattern, body }) => ({ pattern: lowerPattern(pattern), body: term(body) }));
        return { kind: 'case', subject: term(node.subject), arms, spelling: node.arms[0]?.arrow ? 'arrow' : undefined };
      }
      case 'Try': {
        const spelling = node.arrow ? 'arrow' : undefined;
        const [body, prompt] = [term(node.body), this.prompt(node.prompt)];
        const handler: Lambda = {
          kind: 'lambda',
          parameter: lowerPattern(node.pattern),
          body: term(node.handler),
          spelling,
        };
        if (node.pattern) this.context.placed(handler, { ...spanOf(node), start: spanOf(node.pattern).start });
        return tryHandle(body, prompt, handler);
      }
      case 'Alloc':
        return allocIn(this.prompt(node.prompt), term(node.value), term(node.body));
      case 'Dlet':
        return dynamicForm(node.keyword, [this.prompt(node.prompt), term(node.value), term(node.body)]);
      case 'Restore':
        return dynamicForm('restore', [term(node.body)], node.segment?.target.$refText);
      case 'Split':
        // With no dynamic variable after it, this is an error.
        return this.split(node, missing());
    }
  }

  private letValue(node: ast.Let): Term {
    const body = this.curried(node.parameters, node.value);
    const name = node.recursive ? soleVariable(node.pattern)?.name : undefined;
    const rec = tokensOf(node).find(({ kind }) => kind === 'rec');
    if (name === undefined || !rec) return body;
    return this.context.placed(
      { kind: 'recursive', name, body },
      { start: rec.start, end: spanOf(node.value ?? node).end },
    );
  }

  private command(node: ast.Command | undefined): Command {
    if (!node) return { kind: 'send', target: { kind: 'top' }, term: missing() };
    if (node.inner && !node.segment) return this.command(node.inner);
    return this.context.placed(this.bareCommand(node), spanOf(node));
  }

  private bareCommand({ segment, inner, capture, prompt, binder, coVariable, term }: ast.Command): Command {
    if (segment) return { kind: 'reinstate', segment: segment.target.$refText, command: this.command(inner) };
    if (capture)
      return { kind: 'capture', prompt: this.prompt(prompt), segment: binder?.name ?? UNUSED, body: this.term(term) };
    const unless: CoTerm = coVariable ? { kind: 'static', name: coVariable.target.$refText } : { kind: 'top' };
    return {
      kind: 'send',
      target: prompt ? { kind: 'dynamic', prompt: this.prompt(prompt) } : unless,
      term: this.term(term),
    };
  }
}
