import { present } from '../algorithms/recursion';
import type { Calculus } from '../program/program';
import type { Notation } from '../program/results';
import { ALLOC, TRY } from '../program/sugar';
import { asDynamicLambda } from '../terms/dynamic';
import { callOf, parametersOf } from '../terms/functions';
import { isPlainData } from '../terms/term-properties';
import { CONS, isPromptName, NIL, TUPLE_NAME, UNUSED } from '../terms/terms';
import type {
  Apply,
  Case,
  Command,
  Construct,
  CoTerm,
  If,
  Lambda,
  Let,
  MacroUse,
  Node,
  Pattern,
  Term,
} from '../terms/terms';
import { isCommand } from '../terms/tree';
import { dynamicDoc, variableDoc } from './dynamic-syntax';
import { afterComma, breakWith, each, END_MARK, group, indent, LINE, startMark, token } from './layout';
import type { Doc } from './layout';
import {
  APPLICATION,
  ATOM,
  isAtom,
  isFilledContext,
  listOf,
  needsParentheses,
  operandLevels,
  OPERATION,
  SEQUENCE,
} from './precedence';
import type { Follower, Infix } from './precedence';
import { constantDoc, keyword, nameDoc, patternDoc, symbol } from './words';

/** Writes terms in the language's syntax, as they are, with the fewest parentheses that read back. */
export class Syntax {
  private readonly quotes: boolean;

  constructor(
    readonly notation: Notation,
    calculus?: Calculus,
  ) {
    this.quotes = calculus === 'lambda_dynamic';
  }

  node(node: Node): Doc {
    return isCommand(node) ? this.command(node, 'nothing') : this.term(node);
  }

  term(term: Term, level = SEQUENCE, follower: Follower = 'nothing'): Doc {
    return () =>
      needsParentheses(term, level, follower)
        ? ['(', withMarks(term, this.bare(term, 'nothing')), ')']
        : withMarks(term, this.bare(term, follower));
  }

  pattern(pattern: Pattern, position: 'atomic' | 'whole' = 'whole'): Doc {
    return patternDoc(pattern, position, this.notation, this.quotes);
  }

  private symbol(ascii: string): string {
    return symbol(ascii, this.notation);
  }

  private bare(term: Term, follower: Follower): Doc {
    switch (term.kind) {
      case 'variable':
      case 'global':
      case 'builtin':
      case 'prompt':
        return nameDoc(term.name, this.notation, this.quotes);
      case 'literal':
        return constantDoc(term.value);
      case 'placeholder':
        return term.symbol === 'hole' ? this.symbol('_') : (term.name ?? '…');
      case 'lambda': {
        const [parameters, body] = this.parameters(term);
        const end = term.spelling === 'arrow' ? [' ', this.arrow(term)] : '.';
        return this.scope([keyword(this.symbol('\\')), parameters, end], this.term(body, SEQUENCE, follower));
      }
      case 'recursive':
        return this.local(
          [keyword('rec'), ' ', this.equation(term.name, term.body)],
          nameDoc(term.name, this.notation),
        );
      case 'apply':
        return this.call(term, follower);
      case 'construct':
        return this.construct(term, follower);
      case 'binary':
        return this.infix(term.left, term.operator, term.right, follower);
      case 'negate':
        // `-5` is an integer already, so a step from it to itself would seem to do nothing.
        return term.operand.kind === 'literal' && isAtom(term.operand)
          ? ['-(', this.term(term.operand), ')']
          : ['-', this.term(term.operand, APPLICATION, follower)];
      case 'if':
        return group(this.conditional(term, follower));
      case 'let':
        return this.local(this.binding(term), this.term(term.body, SEQUENCE, follower));
      case 'case':
        return this.case(term, follower);
      case 'mu':
        return this.scope(
          [keyword(this.symbol('mu ')), token('coVariable', term.name), '.'],
          this.command(term.command, follower),
        );
      case 'binder':
        return this.scope(
          [keyword(this.symbol(`${term.keyword} `)), this.term(term.prompt), '.'],
          this.command(term.command, follower),
        );
      case 'dynamic':
        return dynamicDoc(term, follower, this);
      case 'macro':
        return this.macro(term, follower);
    }
  }

  private command(command: Command, follower: Follower): Doc {
    return () => {
      if (command.kind === 'reinstate') {
        return withMarks(command, [
          '[',
          token('coVariable', command.segment),
          '] ',
          this.command(command.command, follower),
        ]);
      }
      if (command.kind === 'send') {
        return withMarks(command, [
          '[',
          this.coTerm(command.target),
          '] ',
          this.term(command.term, SEQUENCE, follower),
        ]);
      }
      const segment = command.segment === UNUSED ? '' : [' ', token('coVariable', command.segment), '.'];
      const head = ['[', this.term(command.prompt), this.symbol(']_0'), segment];
      return withMarks(command, this.scope(head, this.term(command.body, SEQUENCE, follower)));
    };
  }

  private coTerm(target: CoTerm): Doc {
    if (target.kind === 'dynamic') return this.term(target.prompt);
    return target.kind === 'static' ? token('coVariable', target.name) : '*';
  }

  scope(head: Doc, body: Doc): Doc {
    return group(head, indent(LINE, body));
  }

  local(binding: Doc, body: Doc, word = 'let'): Doc {
    return group(keyword(word), ' ', binding, ' ', keyword('in'), LINE, body);
  }

  private parameters(lambda: Lambda): [Doc, Term] {
    const lambdas = parametersOf(lambda);
    const docs = lambdas.map(({ parameter }, i) => [i === 0 ? '' : ' ', this.pattern(parameter, 'atomic')]);
    const last = present(lambdas.at(-1));
    const [prompt, body = last.body] = asDynamicLambda(last) ?? [];
    if (prompt) docs[docs.length - 1] = [docs.length > 1 ? ' ' : '', variableDoc(prompt, this.notation)];
    return [docs, body];
  }

  /** `f x y = t`, as after `let` or `def`. */
  equation(name: string, value: Term): Doc {
    const head = nameDoc(name, this.notation);
    if (value.kind !== 'lambda' || value.explicit || value.marks?.length)
      return this.scope([head, ' ='], this.term(value));
    const [parameters, body] = this.parameters(value);
    return this.scope([head, ' ', parameters, ' ='], this.term(body));
  }

  private binding({ pattern, value }: Let): Doc {
    if (pattern.kind !== 'bind' || isPromptName(pattern.name))
      return this.scope([this.pattern(pattern), ' ='], this.term(value));
    return value.kind === 'recursive' && value.name === pattern.name
      ? [keyword('rec'), ' ', withMarks(value, this.equation(value.name, value.body))]
      : this.equation(pattern.name, value);
  }

  private conditional({ condition, consequent, alternative }: If, follower: Follower): Doc {
    const otherwise =
      alternative.kind === 'if'
        ? [keyword('else'), ' ', (): Doc => withMarks(alternative, this.conditional(alternative, follower))]
        : this.scope(keyword('else'), this.term(alternative, OPERATION, follower));
    return [
      this.scope([keyword('if'), ' ', this.term(condition), ' ', keyword('then')], this.term(consequent)),
      LINE,
      otherwise,
    ];
  }

  private case(term: Case, follower: Follower): Doc {
    const { subject, arms } = term;
    return group(
      keyword('case'),
      ' ',
      indent(this.term(subject)),
      ' ',
      keyword('of'),
      indent(
        arms.map((arm, i) => [
          breakWith(i === 0 ? ' ' : ' | ', '| '),
          this.arm(
            [this.pattern(arm.pattern), ' ', this.arrow(term)],
            arm.body,
            i === arms.length - 1 ? follower : 'arm',
          ),
        ]),
      ),
    );
  }

  private arm(head: Doc, body: Term, follower: Follower): Doc {
    return this.scope(head, this.term(body, SEQUENCE, follower));
  }

  private arrow({ spelling }: Lambda | Case): Doc {
    if (spelling !== 'arrow') return this.symbol('=>');
    return this.notation === 'unicode' ? '→' : '->';
  }

  /** The last argument of a call. Only there can a λ go without its `\`. */
  private lastArgument(term: Term, follower: Follower): Doc {
    if (term.kind !== 'lambda' || term.spelling !== 'bare') return this.term(term, ATOM, follower);
    return () => withMarks(term, this.arm([this.pattern(term.parameter), '.'], term.body, follower));
  }

  private infix(left: Term, operator: Infix, right: Term, follower: Follower): Doc {
    const [leftLevel, rightLevel] = operandLevels(operator);
    const last = this.term(right, rightLevel, follower);
    if (operator === ';') return group(this.term(left, leftLevel, 'semicolon'), ';', LINE, last);
    const gap = isAtom(left) && !isPlainData(right) && left.kind !== 'construct' ? ' ' : LINE;
    return [this.term(left, leftLevel, 'anything'), group(gap, this.symbol(operator), ' ', last)];
  }

  private call(term: Apply, follower: Follower): Doc {
    if (isFilledContext(term)) return [this.term(term.callee), '[', this.term(term.argument), ']'];
    const { head, applications } = callOf(term);
    const inner = applications.slice(0, -1);
    const starts = inner.map(({ marks }) => marks?.map(startMark) ?? '').reverse();
    const ends = inner.map(({ marks }) => marks?.map(() => END_MARK) ?? '');
    const operands = applications.map(({ argument }) => argument);
    return this.applied([starts, this.term(head, APPLICATION, 'anything')], isAtom(head), operands, follower, ends);
  }

  /** An argument stays on the line as long as only short words precede it. */
  applied(head: Doc, short: boolean, operands: readonly Term[], follower: Follower, ends: Doc[] = []): Doc {
    let hugs = short;
    return [
      head,
      operands.map((operand, i) => {
        const doc =
          i === operands.length - 1 ? this.lastArgument(operand, follower) : this.term(operand, ATOM, 'anything');
        const spaced = hugs && i < 3 ? [' ', indent(doc)] : group(indent(LINE, doc));
        hugs &&= isAtom(operand) && operand.kind !== 'construct';
        return [spaced, ends[i] ?? ''];
      }),
    ];
  }

  private items(open: string, items: readonly Doc[], close: Doc): Doc {
    return [open, indent(items.map((item, i) => (i === 0 ? item : afterComma(item)))), close];
  }

  private construct(term: Construct, follower: Follower): Doc {
    const { tag, fields } = term;
    if (tag.name === NIL.name) return '[]';
    if (tag.name === TUPLE_NAME)
      return this.items(
        '(',
        fields.map((field) => this.term(field)),
        ')',
      );
    if (tag.name !== CONS.name) return this.applied(token('constructor', tag.name), true, fields, follower);

    // The whole chain at once: cell by cell would walk it again for each.
    const { cells, end, bracketsFrom } = listOf(term);
    const [headLevel, tailLevel] = operandLevels('::');
    const starts = (i: number): Doc => (i > 0 && cells[i]?.marks?.map(startMark)) || '';
    const ends = (from: number, to?: number) => (): Doc =>
      cells.slice(Math.max(1, from), to).flatMap(({ marks = [] }) => marks.map(() => END_MARK));
    const item = (i: number): Term => present(cells[i]?.fields[0]);
    const split = bracketsFrom ?? cells.length;
    const consed = each(0, split, (i) => [starts(i), this.term(item(i), headLevel, 'anything'), group(LINE, ':: ')]);
    if (bracketsFrom === undefined) return [consed, this.term(end, tailLevel, follower), ends(0)];
    const further = each(split + 1, cells.length, (i) => afterComma([starts(i), this.term(item(i))]));
    const elided = end.kind === 'placeholder' && item(cells.length - 1) !== end ? afterComma('…') : '';
    const listed = ['[', indent(this.term(item(split)), further, elided), ends(split + 1), ']'];
    return [consed, starts(split), listed, ends(0, split + 1)];
  }

  protected macro({ id, name, operands, spelling }: MacroUse, follower: Follower): Doc {
    const [first, second, third] = operands as readonly [Term, Term, Term];
    if (spelling === 'infix') return this.infix(first, '$', second, follower);
    if (spelling === 'angles') return [token('macro', '⟨'), indent(this.term(first)), token('macro', '⟩')];
    if (id === ALLOC) {
      return this.local(
        this.scope([this.term(first), ' :='], this.term(second)),
        this.term(third, SEQUENCE, follower),
        'alloc',
      );
    }
    if (id !== TRY) return this.applied(token('macro', name), true, operands, follower);
    const head = [keyword('handle'), ' ', this.term(first), ' '];
    const handler =
      third.kind === 'lambda'
        ? this.arm([head, this.pattern(third.parameter, 'atomic'), ' ', this.arrow(third)], third.body, follower)
        : [head, this.term(third)];
    return group(this.scope(keyword('try'), this.term(second)), LINE, handler);
  }
}

function withMarks({ marks }: Node, doc: Doc): Doc {
  return marks ? [marks.map(startMark), doc, marks.map(() => END_MARK)] : doc;
}
