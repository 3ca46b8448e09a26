import type { Complaint } from '../builtins/builtin-row';
import type { Printer } from '../printing/printer';
import { spellName } from '../printing/words';
import { delimiterFor, writtenFor } from '../program/delimiters';
import type { Program } from '../program/program';
import { SUGAR } from '../program/sugar';
import { UNIT } from '../terms/build';
import type { Binary, Case, MacroUse, Node, Operator, Pattern, Place, Term } from '../terms/terms';
import { descendants } from '../terms/tree';
import { operandsFor, wantedBy } from './needs';

export class Stuck extends Error {
  constructor(
    message: string,
    readonly place: Place | undefined,
  ) {
    super(message);
  }
}

const ATTEMPTS: Partial<Record<Operator, (left: string, right: string) => string>> = {
  '+': (left, right) => `add ${left} and ${right}`,
  '-': (left, right) => `subtract ${right} from ${left}`,
  '*': (left, right) => `multiply ${left} and ${right}`,
  '/': (left, right) => `divide ${left} by ${right}`,
  '%': (left, right) => `divide ${left} by ${right}`,
  '++': (left, right) => `join ${left} and ${right}: ++ takes two strings or two lists`,
  '==': (left, right) => `compare ${left} and ${right}: functions have no equality`,
  '!=': (left, right) => `compare ${left} and ${right}: functions have no equality`,
};

/**
 * Every reason to be stuck, worded once for all the semantics. `at` gives the place. The user cannot see library code,
 * so a fault in it is told as what the function that they called needs.
 */
export class Faults {
  constructor(
    private readonly printer: Printer,
    private readonly program: Program,
  ) {}

  private show(term: Term): string {
    return this.printer.brief(term);
  }

  private nameOf(id: string | undefined): string | undefined {
    return id === undefined ? undefined : (this.program.declarations.get(id) ?? SUGAR.get(id))?.name;
  }

  private stuck(at: Node, message: string, need: string): Stuck {
    const called = this.nameOf(at.place?.callee);
    return new Stuck(called ? `${called} needs ${need}` : message, at.place);
  }

  operands(at: Binary, left: Term, right: Term): Stuck {
    const [a, b] = [this.show(left), this.show(right)];
    const attempt =
      ATTEMPTS[at.operator]?.(a, b) ?? `order ${a} and ${b}: ${at.operator} takes two integers or two strings`;
    const wanted = operandsFor(at.operator, left, right);
    return this.stuck(at, `cannot ${attempt}`, `${wanted}: cannot ${attempt.replace(/: [^:"]*$/, '')}`);
  }

  negation(at: Node, value: Term): Stuck {
    return this.stuck(at, `cannot negate ${this.show(value)}`, `an integer, not ${this.show(value)}`);
  }

  condition(at: Node, value: Term): Stuck {
    const need = `true or false, not ${this.show(value)}`;
    return this.stuck(at, `${at.kind === 'binary' ? at.operator : 'if'} needs ${need}`, need);
  }

  notAFunction(at: Node, callee: Term, argument: Term): Stuck {
    const attempt = `cannot apply ${this.show(callee)} to ${this.show(argument)}`;
    return this.stuck(at, `${attempt}: it is not a function`, `a function: ${attempt}`);
  }

  tail(at: Node, value: Term): Stuck {
    const found = this.show(value);
    return this.stuck(at, `the tail of :: must be a list, not ${found}`, `a list, not ${found}`);
  }

  mismatch(at: Node, pattern: Pattern, value: Term): Stuck {
    const message = `${this.show(value)} does not match the pattern ${this.printer.briefPattern(pattern)}`;
    return this.unmatched(at, [pattern], value, message);
  }

  noArm(at: Case, value: Term): Stuck {
    const patterns = at.arms.map(({ pattern }) => pattern);
    return this.unmatched(at, patterns, value, `no case matches ${this.show(value)}`);
  }

  private unmatched(at: Node, patterns: readonly Pattern[], value: Term, message: string): Stuck {
    const wanted = wantedBy(patterns, value, (pattern) => this.printer.briefPattern(pattern));
    const owner = this.nameOf(at.place?.owner);
    return this.stuck(
      at,
      owner ? `${message}: ${owner} needs ${wanted}` : message,
      `${wanted}, not ${this.show(value)}`,
    );
  }

  notAPrompt(at: MacroUse, value: Term): Stuck {
    const called = this.nameOf(at.place?.callee) ?? at.name;
    const needed = this.program.calculus === 'lambda_dynamic' ? "a quoted variable such as '^a" : 'a prompt';
    return new Stuck(`${called} needs ${needed}, not ${this.show(value)}`, at.place);
  }

  unboundReturn(at: Node, prompt: Term, value: Term): Stuck {
    return this.unbound(at, prompt, value, `the value sent was ${this.show(value)}`);
  }

  unboundCapture(at: Node, prompt: Term): Stuck {
    return this.unbound(at, prompt, at.kind === 'capture' ? at.body : UNIT, 'nothing delimits the capture');
  }

  /** `given` is what the missing binder would have got, which tells the delimiters of one prompt apart. */
  private unbound({ place, origin }: Node, prompt: Term, given: Term, detail: string): Stuck {
    const shown = this.show(prompt);
    const cause = `${shown} has no binder here (${detail})`;
    const id = place?.callee ?? origin?.id ?? place?.owner;
    const operator = this.nameOf(id);
    if (id === undefined || !operator) return new Stuck(cause, place);
    const delimiter = delimiterFor(this.program.delimiters ?? [], id, shown, given);
    const caller = place?.owner === id ? undefined : this.nameOf(place?.owner);
    const who = caller ? `${operator} in ${caller}` : operator;
    const lead = delimiter ? `${who} needs ${writtenFor(delimiter, shown)} around it` : who;
    return new Stuck(`${lead}: ${cause}`, place);
  }

  unboundVariable(at: Node, prompt: Term): Stuck {
    const name = prompt.kind === 'prompt' ? spellName(prompt.name, this.printer.notation) : this.show(prompt);
    const backtracks = (node: Node): boolean =>
      node.kind === 'dynamic' && (node.form === 'call' || node.form === 'hand');
    const { term, declarations } = this.program;
    const terms = [term, ...[...declarations.values()].map(({ body }) => body)];
    const advice = terms.some((each) => [...descendants(each)].some(backtracks))
      ? `. \`^a t\` and \`t ^a\` backtrack: the call runs outside the dlet of ^a and those inside it, which \`(^a)\` keeps`
      : '';
    return new Stuck(`${name} has no dlet here${advice}`, at.place);
  }

  dynamicByValue(at: Node): Stuck {
    const { verb, by } = this.program;
    const message =
      verb === 'typeof'
        ? 'typeof has no types for dynamic variables'
        : by === 'cps'
          ? 'lambda_dynamic is what the CPS transform leaves, so it has no `reduce by cps`; use `reduce t === u`'
          : `dynamic binding goes by value; leave out \`by ${by}\``;
    return new Stuck(message, at.place);
  }

  builtin(at: Node, complaint: Complaint): Stuck {
    return new Stuck(
      complaint((value) => this.show(value)),
      at.place,
    );
  }

  controlByNeed(at: Node): Stuck {
    const why = 'a shared result belongs to no one context, so control has no meaning by need; use by name or by value';
    return new Stuck(why, at.place);
  }

  needsItself(term: Term): Stuck {
    const what = term.kind === 'recursive' ? term.name : this.show(term);
    return new Stuck(`${what} needs its own value before it has one`, term.place);
  }

  freeName(at: Node, name: string): Stuck {
    return new Stuck(`${name} is free, so it has no value`, at.place);
  }
}
