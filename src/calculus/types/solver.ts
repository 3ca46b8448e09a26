import { present, recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { count, LimitReached, SIZE_LIMITS } from '../program/budget';
import type { Evaluation } from '../runtime/evaluation';
import { ARROW, compound, INT, LIST, resolve, STRING, subtypes, typeVariable } from './type';
import type { Compound, Demand, Head, OpenDemand, Type, TypeVariable } from './type';

/** The innermost reason why two types cannot be made equal. */
export type Conflict =
  | { readonly kind: 'clash'; readonly found: Compound; readonly needed: Compound }
  | { readonly kind: 'infinite'; readonly variable: TypeVariable; readonly type: Type }
  | { readonly kind: 'demand'; readonly demand: Demand; readonly type: Type };

const MEETS: Readonly<Record<Demand, readonly Head[]>> = { ordered: [INT, STRING], joinable: [LIST, STRING] };

/** Makes, copies and unifies the types of one statement, within its budget. */
export class Solver {
  /** The one type of each global prompt that has been met, and of `*`. */
  readonly prompts = new Map<string, Type>();
  /** That of new variables. The types of the global prompts are at level 0, so no definition generalises them. */
  level = 1;
  private made = 0;

  /** With `environment`, an arrow has the types of the prompts after and before its call, and data may be recursive. */
  constructor(
    private readonly evaluation: Evaluation,
    private readonly environment?: (solver: Solver) => Type,
  ) {}

  fresh(demand?: Demand): TypeVariable {
    this.charge(1);
    return typeVariable(this.level, demand);
  }

  make(head: Head, parts: readonly Type[] = []): Compound {
    this.charge(1 + parts.length);
    return compound(head, parts);
  }

  /** Of a function that uses no prompt. */
  arrows(parameters: readonly Type[], result: Type): Type {
    return parameters.reduceRight((rest, parameter) => {
      const unchanged = this.environment?.(this);
      return this.make(ARROW, unchanged ? [parameter, rest, unchanged, unchanged] : [parameter, rest]);
    }, result);
  }

  promptType(name: string): Type {
    const type = this.prompts.get(name) ?? { ...this.fresh(), level: 0 };
    this.prompts.set(name, type);
    return type;
  }

  /** A type for one use: a copy, with the same sharing, in which each variable that is deeper than `level` is new. */
  instantiate(scheme: Type, level = 0): Type {
    return recurse(this.copying(resolve(scheme), level, new Map()));
  }

  unify(found: Type, needed: Type): Conflict | undefined {
    return recurse(this.unifying(resolve(found), resolve(needed), new Map()));
  }

  /**
   * What `<` and `++` still ask of the variables in these types. Each operand of `++` becomes a list, which is how it
   * prints and how `==>` compares it.
   */
  settleDemands(types: readonly Type[]): OpenDemand[] {
    return [...subtypes(types)].flatMap((type) => {
      if (type.kind !== 'variable' || !type.demand) return [];
      if (type.demand === 'joinable') this.bind(type, this.make(LIST, [this.fresh()]));
      return { type, demand: type.demand };
    });
  }

  private *copying(type: Type, level: number, copies: Map<Type, Type>): Recursion<Type> {
    if (type.kind === 'variable') return type.level <= level ? type : this.fresh(type.demand);
    this.evaluation.work();
    // A recursive type meets itself before its copy is made.
    const standIn = typeVariable(this.level);
    copies.set(type, standIn);
    const before = type.parts.map(resolve);
    const after: Type[] = [];
    for (const part of before) {
      const copy = copies.get(part) ?? (yield this.copying(part, level, copies));
      copies.set(part, copy);
      after.push(copy);
    }
    standIn.link = after.every((part, i) => part === before[i]) ? type : this.make(type.head, after);
    return standIn.link;
  }

  /** `assumed` has the pairs of data types that are being unified further out. */
  private *unifying(found: Type, needed: Type, assumed: Map<Type, Set<Type>>): Recursion<Conflict | undefined> {
    this.evaluation.work();
    if (found === needed) return undefined;
    if (found.kind === 'variable') return this.bind(found, needed);
    if (needed.kind === 'variable') return this.bind(needed, found);
    if (found.head.identity !== needed.head.identity || found.parts.length !== needed.parts.length) {
      return { kind: 'clash', found, needed };
    }
    if (this.mayRecur(found)) {
      const partners = assumed.get(found) ?? new Set<Type>();
      if (partners.has(needed)) return undefined;
      assumed.set(found, partners.add(needed));
    }
    for (const [i, part] of found.parts.entries()) {
      const conflict = yield this.unifying(resolve(part), resolve(present(needed.parts[i])), assumed);
      if (conflict) return conflict;
    }
    // So a shared pair is compared once. Linking any sooner would hide a cycle from `bind`.
    if (resolve(found) !== resolve(needed)) resolve(found).link = needed;
    return undefined;
  }

  private mayRecur({ head }: Compound): boolean {
    return head.declared === true && this.environment !== undefined;
  }

  private bind(variable: TypeVariable, type: Type): Conflict | undefined {
    const inside = subtypes([type]);
    this.evaluation.work(inside.size / 4);
    if (inside.has(variable) && subtypes([type], (part) => !this.mayRecur(part)).has(variable))
      return { kind: 'infinite', variable, type };
    const { demand, level } = variable;
    if (demand && type.kind === 'compound' && !MEETS[demand].includes(type.head)) {
      return { kind: 'demand', demand, type };
    }
    for (const each of inside) if (each.kind === 'variable') each.level = Math.min(each.level, level);
    variable.link = type;
    if (demand && type.kind === 'variable') {
      // Only strings meet both demands.
      if (type.demand && type.demand !== demand) type.link = this.make(STRING);
      type.demand = demand;
    }
    return undefined;
  }

  private charge(parts: number): void {
    this.evaluation.work(parts / 4);
    this.made += parts;
    if (this.made > SIZE_LIMITS.typeParts) {
      throw new LimitReached('size', `the types grew beyond ${count(SIZE_LIMITS.typeParts, 'part')}`);
    }
  }
}
