/** Normalisation by evaluation: a pure λ-term is evaluated, and each λ of its value is read back by calling it on an unknown. */
import { present } from '../../algorithms/recursion';
import { variable } from '../../terms/build';
import { freshName } from '../../terms/substitution';
import { freeNames } from '../../terms/term-properties';
import type { Lambda, Node, Term } from '../../terms/terms';
import type { Evaluation } from '../../runtime/evaluation';
import { isBeyondPureLambda } from '../reduction/eta';
import { Cell, Code, compilePure, Environment, LAMBDA, UNKNOWN } from './lazy-code';
import type { LazyMachine } from './lazy-machine';

/** η can fold a recursive call before it unfolds, and a `let rec` prints with what it captured. Only rewriting does those. */
export function suitsEvaluation(term: Term, { program, declarations }: Evaluation): boolean {
  const isBeyond = (node: Node): boolean =>
    isBeyondPureLambda(node) ||
    node.kind === 'recursive' ||
    (node.kind === 'global' && program.by === 'name' && declarations.isRecursive(node)) ||
    (node.kind === 'macro' && !program.declarations.has(node.id));
  return !declarations.reaches(term, isBeyond);
}

/** What is left to do: read a cell back, or put together the latest results. */
type Task = Cell | 'apply' | { readonly lambda: Lambda; readonly unknown: Code };

export function pureNormalForm(root: Term, machine: LazyMachine, evaluation: Evaluation): Term {
  const names = new Names(freeNames(root));
  const usesEta = evaluation.program.by === 'name';
  const tasks: Task[] = [new Cell(compilePure(root, evaluation), null)];
  const results: Term[] = [];
  for (let task = tasks.pop(); task; task = tasks.pop()) {
    if (task === 'apply') {
      const argument = present(results.pop());
      results.push({ kind: 'apply', callee: present(results.pop()), argument });
    } else if (task instanceof Cell) {
      evaluation.work(0.2);
      if (task.code.kind < LAMBDA) machine.force(task);
      const { code, environment } = task;
      const { source } = code;
      if (source.kind === 'lambda') {
        const unknown = new Code(UNKNOWN, variable(names.enter(source)));
        const body = new Cell(code.inner, new Environment(new Cell(unknown, null), environment));
        tasks.push({ lambda: source, unknown }, body);
        continue;
      }
      code.index++;
      results.push(source);
      if (code.kind === UNKNOWN) for (let link = environment; link; link = link.rest) tasks.push('apply', link.cell);
    } else {
      const { lambda, unknown } = task;
      const body = present(results.pop());
      const isRedundant = usesEta && body.kind === 'apply' && body.argument === unknown.source && unknown.index === 1;
      const name = names.leave();
      const parameter = lambda.parameter.kind === 'bind' ? { ...lambda.parameter, name } : lambda.parameter;
      results.push(isRedundant ? body.callee : { ...lambda, parameter, body });
    }
  }
  return present(results.pop());
}

/** The names of the λs around the part that is being read back. All differ, so none is captured. */
class Names {
  private readonly taken: Set<string>;
  private readonly entered: string[] = [];

  constructor(free: ReadonlySet<string>) {
    this.taken = new Set(free);
  }

  enter({ parameter }: Lambda): string {
    const { taken, entered } = this;
    const hint = parameter.kind === 'bind' ? parameter.name : '_';
    // Under very many λs of one name, the search for a fresh one starts from the depth.
    const start = taken.has(`${hint}1`) ? `${hint}${String(entered.length)}` : hint;
    const name = hint === '_' ? hint : freshName(start, (each) => taken.has(each));
    entered.push(name);
    taken.add(name);
    return name;
  }

  leave(): string {
    const name = present(this.entered.pop());
    this.taken.delete(name);
    return name;
  }
}
