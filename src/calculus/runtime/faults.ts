import type { Complaint } from '../builtins/builtin-row';
import type { Printer } from '../printing/printer';
import type { Binary, MacroUse, Node, Operator, Pattern, Place, Term } from '../terms/terms';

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

/** Every reason to be stuck, worded once for all the semantics. `at` gives the place. */
export class Faults {
  constructor(private readonly printer: Printer) {}

  private show(term: Term): string {
    return this.printer.brief(term);
  }

  operands(at: Binary, left: Term, right: Term): Stuck {
    const [a, b] = [this.show(left), this.show(right)];
    const attempt =
      ATTEMPTS[at.operator]?.(a, b) ?? `order ${a} and ${b}: ${at.operator} takes two integers or two strings`;
    return new Stuck(`cannot ${attempt}`, at.place);
  }

  negation(at: Node, value: Term): Stuck {
    return new Stuck(`cannot negate ${this.show(value)}`, at.place);
  }

  condition(at: Node, value: Term): Stuck {
    const form = at.kind === 'binary' ? at.operator : 'if';
    return new Stuck(`${form} needs true or false, not ${this.show(value)}`, at.place);
  }

  notAFunction(at: Node, callee: Term, argument: Term): Stuck {
    return new Stuck(`cannot apply ${this.show(callee)} to ${this.show(argument)}: it is not a function`, at.place);
  }

  tail(at: Node, value: Term): Stuck {
    return new Stuck(`the tail of :: must be a list, not ${this.show(value)}`, at.place);
  }

  mismatch(at: Node, pattern: Pattern, value: Term): Stuck {
    return new Stuck(`${this.show(value)} does not match the pattern ${this.printer.briefPattern(pattern)}`, at.place);
  }

  noArm(at: Node, value: Term): Stuck {
    return new Stuck(`no case matches ${this.show(value)}`, at.place);
  }

  notAPrompt(at: MacroUse, value: Term): Stuck {
    return new Stuck(`${at.name} needs a prompt, not ${this.show(value)}`, at.place);
  }

  unboundReturn(at: Node, prompt: Term, value: Term): Stuck {
    return new Stuck(`${this.show(prompt)} has no binder here (the value sent was ${this.show(value)})`, at.place);
  }

  unboundCapture(at: Node, prompt: Term): Stuck {
    return new Stuck(`${this.show(prompt)} has no binder here (nothing delimits the capture)`, at.place);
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
