import { Macros } from '../macros/expansion';
import { Printer } from '../printing/printer';
import type { Budget } from '../program/budget';
import { Declarations } from '../program/declarations';
import { goesByName } from '../program/program';
import type { Program } from '../program/program';
import type { Notation } from '../program/results';
import { isPlainData } from '../terms/term-properties';
import type { Prompt, Term } from '../terms/terms';
import { descendants } from '../terms/tree';
import { Faults } from './faults';
import { Laziness } from './laziness';

const WORK_BETWEEN_POLLS = 4096;
/** About what one node of a term takes. */
const BYTES_PER_WORK = 100;

/** What every semantics needs beside the term: the program's declarations, its printer and its budget. */
export class Evaluation {
  readonly declarations: Declarations;
  readonly macros: Macros;
  readonly printer: Printer;
  readonly faults: Faults;
  /** For a statement by name. */
  readonly laziness: Laziness | undefined;
  private workDone = 0;
  private promptNames: Set<string> | undefined;

  /** `budget` may be replaced between the requests of a stepper. */
  constructor(
    readonly program: Program,
    public budget: Budget,
    notation: Notation,
  ) {
    this.declarations = new Declarations(program);
    this.macros = new Macros(this.declarations);
    this.printer = new Printer(this.declarations, this.macros, notation, program.calculus);
    this.faults = new Faults(this.printer, program);
    this.laziness = goesByName(program) ? new Laziness(this) : undefined;
  }

  /** Counts work, in units of about a microsecond, and lets the host end the run now and then. */
  work(units = 1): void {
    this.workDone += units;
    if (this.workDone < WORK_BETWEEN_POLLS) return;
    this.budget.allocated?.(this.workDone * BYTES_PER_WORK);
    this.workDone = 0;
    this.budget.poll();
  }

  /** The first number after `last` whose prompt the program does not name, so that a fresh prompt prints and reads back. */
  nextPromptNumber(last: number): number {
    // The steps of a derivation name the fresh prompts themselves.
    if (!this.promptNames) {
      const steps = new Set(this.declarations.writtenSteps());
      this.promptNames = promptsIn(this.declarations.terms().filter((term) => !steps.has(term)));
    }
    let next = last + 1;
    while (this.promptNames.has(numberedPrompt(next).name)) next++;
    return next;
  }
}

export function promptsIn(terms: readonly Term[]): Set<string> {
  const nodes = terms.flatMap((term) => [...descendants(term, (node) => !isPlainData(node))]);
  return new Set(nodes.flatMap((node) => (node.kind === 'prompt' ? [node.name] : [])));
}

/** The number of a prompt that is named as fresh ones are. */
export function numberOfPrompt(name: string): number | undefined {
  return /^\^p\d{1,9}$/.test(name) ? Number(name.slice(2)) : undefined;
}

export function numberedPrompt(number: number): Prompt {
  return { kind: 'prompt', name: `^p${String(number)}` };
}
