/** Writes a state of the environment machine. The deeper a closure lies in others, the less of it is shown. */
import { recurse } from '../../algorithms/recursion';
import type { Recursion } from '../../algorithms/recursion';
import { afterComma, END_MARK, group, indent, startMark, token } from '../../printing/layout';
import type { Doc } from '../../printing/layout';
import type { Follower } from '../../printing/precedence';
import { Syntax } from '../../printing/syntax';
import { keyword, nameDoc, symbol } from '../../printing/words';
import type { Evaluation } from '../../runtime/evaluation';
import { close, closureOf, EMPTY, opened } from '../../semantics/cek/closures';
import type { Captured, Closure, Environment } from '../../semantics/cek/closures';
import type { Control } from '../../semantics/cek/state';
import { promptOf, samePrompt } from '../../semantics/machine/state';
import type { Meta, Stack } from '../../semantics/machine/state';
import { ELLIPSIS, HOLE, variable } from '../../terms/build';
import type { Frame } from '../../terms/frames';
import { isPlainData } from '../../terms/term-properties';
import type { Binder, Node, Term } from '../../terms/terms';
import { children, isCommand, mapChildren, nameOfKey, withChild } from '../../terms/tree';
import { pruned, SHORTENED } from '../shortening';
import { followsSlides, isUnseen, resumptionOf } from './strides';

/** By depth in closures: the nodes of a term that are shown. Deeper than these, an environment is `{…}`. */
const MOST_NODES = [2000, 40, 16];

/** By depth too: the frames and marks of a continuation, and the names of an environment. */
const MOST_ITEMS = [500, SHORTENED.kept, 4];

/** Syntax in which some variables stand for closures. No name of the user's starts with a digit. */
class WithClosures extends Syntax {
  readonly closures = new Map<string, Doc>();

  override term(term: Term, level?: number, follower?: Follower): Doc {
    return (term.kind === 'variable' ? this.closures.get(term.name) : undefined) ?? super.term(term, level, follower);
  }
}

export class StateParts {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly shortened: boolean,
  ) {}

  /** The control, its environment unless it is a value, and the continuation. `focus` marks the control. */
  of(control: Control, focus: 'redex' | 'result'): Doc[] {
    const marked = (doc: Doc): Doc => [startMark(focus), group(doc), END_MARK];
    if (control.phase === 'done') return [this.unloaded(control.value)];
    const { stack, meta } = control;
    const work =
      control.phase === 'ret'
        ? [[keyword('ret'), ' ', marked(this.term(control.value, 0))]]
        : [marked(this.term(control.code, 0)), this.environment(control.environment, 0)];
    if (!followsSlides(this.evaluation)) return [...work, this.listed(this.continuation(stack, meta, 0), 0)];
    const frames = this.listed(this.continuation(stack, undefined, 0), 0);
    return [...work, frames, ['{', indent(this.listed(this.dynamicEnvironment(meta), 0)), '}']];
  }

  private unloaded(value: Term): Doc {
    const { printer } = this.evaluation;
    const presentation = { folded: true, hoisted: false, characters: printer.stepCharacters };
    return printer.syntax().term(printer.present(this.shortened ? pruned(value) : value, presentation));
  }

  /** Code or a value, with each closure in it written as one. */
  term(root: Term, depth: number): Doc {
    return () => {
      const { printer } = this.evaluation;
      const syntax = new WithClosures(printer.notation, this.evaluation.program.calculus);
      const standIn = (closure: Closure): Term => {
        const name = String(syntax.closures.size);
        syntax.closures.set(name, () => this.closure(closure, depth));
        return variable(name);
      };
      let room = MOST_NODES[depth] ?? 0;
      function* visit(node: Node): Recursion<Node> {
        if (isPlainData(node) || children(node).length === 0) return node;
        if (isCommand(node)) return yield* mapChildren(node, visit);
        if (--room < 0) return ELLIPSIS;
        const closure = closureOf(node);
        return closure ? standIn(closure) : yield* mapChildren(node, visit);
      }
      const term = recurse(visit(root)) as Term;
      const presentation = { folded: true, hoisted: false, characters: printer.stepCharacters };
      return syntax.term(printer.present(this.shortened || depth > 0 ? pruned(term) : term, presentation));
    };
  }

  /** `(t){e}`. A `let rec` goes by its name, and a continuation shows its frames. */
  private closure(closure: Closure, depth: number): Doc {
    const { code, environment } = closure;
    const resumption = resumptionOf(closure, this.evaluation);
    if (resumption) {
      const { stack, segment, binder } = resumption;
      return this.captured(binder ? 'cont' : 'jump', this.continuation(stack, segment, depth + 1, binder), depth);
    }
    const written =
      code.kind === 'recursive' ? [keyword('rec'), ' ', this.name(code.name)] : group(this.term(code, depth));
    return ['(', written, ')', environment.size > 0 ? this.environment(environment, depth + 1) : ''];
  }

  private captured(word: string, items: Iterable<Doc>, depth: number): Doc {
    return [keyword(word), '(', indent(this.listed(items, depth + 1)), ')'];
  }

  private environment(environment: Environment, depth: number): Doc {
    return () => ['{', indent(this.listed(this.entries(environment, depth), depth)), '}'];
  }

  private *entries(environment: Environment, depth: number): Generator<Doc> {
    for (const [key, bound] of environment) {
      yield bound.kind === 'context'
        ? this.entry(token('coVariable', nameOfKey(key)), () => this.context(bound, depth))
        : this.entry(this.name(key), this.term(bound, depth));
    }
  }

  private entry(name: Doc, bound: Doc): Doc {
    return [name, ` ${symbol('->', this.evaluation.printer.notation)} `, bound];
  }

  private context(bound: Captured, depth: number): Doc {
    const [stack, meta] = 'stack' in bound ? [bound.stack, undefined] : [undefined, bound.segment];
    return ['(', indent(this.listed(this.continuation(stack, meta, depth + 1), depth + 1)), ')'];
  }

  /** The S of the slides. */
  private *dynamicEnvironment(meta: Meta): Generator<Doc> {
    for (let link = meta; link; link = link.tail) {
      const { binder, stack } = link.head;
      const frames = (): Doc => this.listed(this.continuation(stack, undefined, 0), 0);
      yield this.entry(this.term(binder.prompt, 0), ['(', indent(frames), ')']);
    }
  }

  /** Frames and marks, innermost first. A co-term is left out where it names the mark that comes next. */
  private *continuation(innermost: Stack | undefined, meta: Meta, depth: number, last?: Binder): Generator<Doc> {
    let stack = innermost;
    for (let link = meta; ; link = link.tail) {
      const binder: Binder | undefined = link?.head.binder ?? last;
      for (let frames = stack?.frames; frames; frames = frames.tail) yield this.frame(frames.head, depth);
      if (stack && !(binder && samePrompt(promptOf(stack.end), binder.prompt))) yield this.coTerm(stack);
      if (binder && !(stack && isUnseen(binder, stack, this.evaluation)))
        yield [keyword(binder.keyword === 'mu_r' ? 'return' : 'mark'), ' ', this.term(binder.prompt, 0)];
      if (!link) return;
      stack = link.head.stack;
    }
  }

  private frame({ term, hole }: Frame, depth: number): Doc {
    return () => {
      const { code, environment } = this.withPlainArgument(opened(term), hole);
      const written = group(this.term(withChild(code, hole, HOLE), depth));
      return environment.size > 0 ? ['(', written, ')', this.environment(environment, depth + 1)] : written;
    };
  }

  /** In `□ u`, a continuation shows as one before it is closed, and a λ needs the backslash that `shift k. t` spares. */
  private withPlainArgument(frame: Closure, hole: number): Closure {
    const { code, environment } = frame;
    if (code.kind !== 'apply' || hole !== 0 || code.argument.kind !== 'lambda') return frame;
    const { argument } = code;
    if (resumptionOf(opened(argument, environment), this.evaluation))
      return { code: withChild(code, 1, close(argument, environment)), environment: EMPTY };
    return argument.spelling === 'bare'
      ? { code: withChild(code, 1, { ...argument, spelling: undefined }), environment }
      : frame;
  }

  private coTerm({ end: { target } }: Stack): Doc {
    if (target.kind === 'top') return keyword('stop');
    return ['[', target.kind === 'static' ? token('coVariable', target.name) : this.term(target.prompt, 0), ']'];
  }

  private name(name: string): Doc {
    return nameDoc(name, this.evaluation.printer.notation);
  }

  /** The first items, and `…` for the rest. */
  private listed(items: Iterable<Doc>, depth: number): Doc {
    const isShort = this.shortened && depth === 0;
    const most = isShort ? SHORTENED.long : (MOST_ITEMS[depth] ?? 0);
    let shown: Doc[] = [];
    for (const item of items) if (shown.push(item) > most) break;
    if (shown.length > most) shown = [...shown.slice(0, isShort ? SHORTENED.kept : most), '…'];
    return shown.map((item, index) => (index === 0 ? item : afterComma(item)));
  }
}
