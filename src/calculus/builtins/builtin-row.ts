/** What the table of builtins says about each one. */
import type { WorkMeter } from '../program/budget';
import type { Calculus } from '../program/program';
import type { Constant, Prompt, Term } from '../terms/terms';

/** What a builtin may ask of the run that calls it. */
export interface BuiltinHost extends WorkMeter {
  /** The printed form of a value, in ASCII and never cut short. */
  show(value: Term): string;
  /** Adds a line to the statement's output. */
  print(value: Term): void;
  freshPrompt(): Prompt;
}

/** Words why a call is stuck. `brief` prints a value for a message. */
export type Complaint = (brief: (value: Term) => string) => string;

/** A constant or a list of them, with no term around it. A small integer may be a `number`. */
export type Plain = Constant | number | readonly (Constant | number)[];

/** A builtin takes one argument; for several, it takes a tuple. */
export interface BuiltinRow {
  /** A call, as hovers and completion show it. */
  readonly source: string;
  readonly doc: string;
  /** In the notation of `typeof`. It may not name a `data` type. */
  readonly type: string;
  /** The smallest calculus that has it. */
  readonly since: Calculus;
  /** How much of its argument a lazy strategy evaluates. By need, a `printable prefix` may end in `…`. */
  readonly needs: 'nothing' | 'printable prefix' | 'everything';
  /** It never looks at more parts of its argument than this, so the compiled evaluator need not convert the rest. */
  readonly mostParts?: number;
  /** Reduction takes an effect only in its turn. It may take any other call as soon as the argument is plain data. */
  readonly effect: boolean;
  /** Its rule in general, as the stepper shows it. */
  readonly form: string;
  /** Why it is stuck on this argument, if it is. Such a call takes no step. */
  readonly refuses?: (argument: Term) => Complaint | undefined;
  /** Its result: a constant, `()`, a list of constants or a prompt. Absent if it refuses every argument. */
  readonly gives?: (argument: Term, host: BuiltinHost) => Term;
  /** The same result without making terms, for loops in compiled code. Nothing where `refuses` and `gives` must decide. */
  readonly shortcut?: (argument: Plain, meter: WorkMeter) => Plain | undefined;
}
