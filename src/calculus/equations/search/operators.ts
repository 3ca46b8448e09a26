/** The control that a counterexample may use. It is written with the calculus's own library, so it never goes outside. */
import type { VOCABULARY } from '../../program/program';
import type { Declaration, Program } from '../../program/program';
import { ALLOC, allocIn, TRY, tryHandle } from '../../program/sugar';
import { apply, construct, delimit, lambda, literal, variable, WILDCARD } from '../../terms/build';
import { tagsIn } from '../../terms/constructors-used';
import { dynamicForm } from '../../terms/dynamic';
import { freshName } from '../../terms/substitution';
import { constructorKey, tupleOf, UNUSED } from '../../terms/terms';
import type { Constructor, Node, Prompt, Term } from '../../terms/terms';
import type { Scope, Supply } from './blanks';
import type { Effect, Filling, Role } from './candidate';

type Name = (typeof VOCABULARY)[number];

const TP = '^tp';

/** The operators and binders that give a prompt each role. Any other prompt is a `delimiter`. */
const SIGNS: readonly (readonly [Role, readonly Name[], sugar?: string])[] = [
  ['exception', ['raise'], TRY],
  ['state', ['get', 'put'], ALLOC],
  ['operation', ['perform', 'handler']],
];

/** Each with its form for a named prompt, and its cost. Only two in a row get past a binder that a side adds. */
const CAPTURES: readonly (readonly [Name, Name, cost: number, times?: 'twice'])[] = [
  ['shift', 'shiftAt', 1],
  ['shift0', 'shift0At', 1],
  ['shift0', 'shift0At', 1, 'twice'],
  ['control', 'controlAt', 2],
  ['control0', 'control0At', 3],
];

export function promptNamed(name: string): Prompt {
  return { kind: 'prompt', name };
}

export function pair(first: Term, second: Term): Term {
  return construct(tupleOf(2), [first, second]);
}

export function sequence(left: Term, right: Term): Term {
  return { kind: 'binary', operator: ';', left, right };
}

export class Operators {
  private readonly byName = new Map<string, Declaration>();

  constructor(private readonly program: Program) {
    for (const each of program.vocabulary?.declarations.values() ?? []) this.byName.set(each.name, each);
  }

  /** Then every prompt is a dynamic `variable`. */
  get isDynamic(): boolean {
    return this.program.calculus === 'lambda_dynamic';
  }

  /** One that the file shadows is spelled out, which takes its constructors. */
  private has(name: Name): boolean {
    const found = this.byName.get(name);
    return found !== undefined && (found.visible || tagsIn(found.body).every((tag) => this.canName(tag)));
  }

  canName(tag: Constructor): boolean {
    return !tag.type || this.program.vocabulary?.constructors.has(constructorKey(tag)) === true;
  }

  /** Only of a name that the calculus has. */
  private use(name: Name, ...operands: Term[]): Term {
    const declaration = this.byName.get(name);
    if (!declaration) throw new Error(`this calculus has no ${name}`);
    const { id } = declaration;
    return declaration.kind === 'macro'
      ? { kind: 'macro', id, name, operands }
      : apply({ kind: 'global', id, name, arity: declaration.arity }, ...operands);
  }

  /** The role that this operator or binder gives its prompt. */
  roleGivenBy(node: Node): Role | undefined {
    if (node.kind !== 'global' && node.kind !== 'macro') return undefined;
    const isIt = (name: Name): boolean => this.byName.get(name)?.id === node.id;
    return SIGNS.find(([, names, sugar]) => node.id === sugar || names.some(isIt))?.[0];
  }

  /** Those that the calculus has and that are not in play yet, each with what it costs to bring it in. */
  further(effects: readonly Effect[]): (readonly [Effect, number])[] {
    const taken = (name: string): boolean => effects.some(({ prompt }) => prompt === name);
    const found: (readonly [Effect, number])[] = [];
    if (this.has('reset') && !taken(TP)) found.push([{ prompt: TP, role: 'delimiter' }, 1]);
    if (this.isDynamic && effects.length === 0) found.push([{ prompt: '^d', role: 'variable' }, 1]);
    for (const [role, name, hint] of [
      ['exception', 'raise', '^e'],
      ['state', 'get', '^s'],
    ] as const) {
      if (this.has(name) && !effects.some((effect) => effect.role === role))
        found.push([{ prompt: freshName(hint, taken), role }, 2]);
    }
    return found;
  }

  /** Prompts to give a variable that must be one. */
  prompts(effects: readonly Effect[], role: Role): Effect[] {
    if (!this.has('resetAt') && !this.isDynamic) return [];
    return [{ prompt: freshName('^a', (name) => effects.some(({ prompt }) => prompt === name)), role }, ...effects];
  }

  /** A binder whose answer shows what reached it. */
  binder({ prompt: name, role }: Effect, body: Term, supply: Supply, scope: Scope = []): Term {
    const prompt = promptNamed(name);
    switch (role) {
      case 'exception':
        return tryHandle(body, prompt, lambda('z', pair(literal(`raised ${name}`), variable('z'))));
      case 'state':
        return allocIn(prompt, supply.value(scope), body);
      case 'variable':
        return dynamicForm('dlet', [prompt, supply.value(scope), body]);
      case 'operation': {
        const onOperation = lambda('op', lambda('k', pair(variable('op'), apply(variable('k'), supply.value(['op'])))));
        return this.use('handler', prompt, lambda('v', variable('v')), onOperation, body);
      }
      case 'delimiter':
        if (name === TP && this.has('reset')) return this.use('reset', body);
        return this.has('resetAt') ? this.use('resetAt', prompt, body) : delimit(prompt, body);
    }
  }

  /** The `mu_r` that a continuation of `control` brings, if the calculus has it. */
  returnBinder({ prompt: name }: Effect, term: Term): Term | undefined {
    const prompt = promptNamed(name);
    if (this.program.calculus !== 'lambda_mu_hat_0') return undefined;
    return {
      kind: 'binder',
      keyword: 'mu_r',
      prompt,
      command: { kind: 'send', target: { kind: 'dynamic', prompt }, term },
    };
  }

  /** The control that needs no prompt. */
  undelimited(scope: Scope): Filling[] {
    if (!this.has('callcc')) return [];
    const cost = this.has('reset') ? 3 : 1;
    return [
      { cost, make: (supply) => this.use('exit', supply.value(scope)) },
      { cost, make: (supply) => this.use('callcc', supply.function(scope, 'k')) },
    ];
  }

  /** What a function's body can do with a prompt. */
  on(effect: Effect, scope: Scope): Filling[] {
    const prompt = promptNamed(effect.prompt);
    const filling = (cost: number, make: Filling['make']): Filling => ({ cost, make, effect });
    switch (effect.role) {
      case 'exception':
        return this.has('raise') ? [filling(1, (supply) => this.use('raise', prompt, supply.value(scope)))] : [];
      case 'variable':
        return [
          filling(1, () => dynamicForm('read', [prompt])),
          filling(2, (supply) => dynamicForm('dlet', [prompt, supply.value(scope), supply.body(scope)])),
          filling(2, (supply) => dynamicForm('hand', [prompt, lambda('w', supply.body([...scope, 'w']))])),
        ];
      case 'operation':
        return [filling(1, (supply) => this.use('perform', prompt, supply.value(scope)))];
      case 'state':
        return [
          filling(1, () => this.use('get', prompt)),
          filling(1, (supply) => sequence(this.use('put', prompt, supply.value(scope)), supply.body(scope))),
        ];
      case 'delimiter': {
        const captures = CAPTURES.flatMap(([atTp, atAny, cost, times]) => {
          const [name, operands] = effect.prompt === TP ? [atTp, []] : [atAny, [prompt]];
          const capture = (receiver: Term): Term => this.use(name, ...operands, receiver);
          const once: Filling['make'] = (supply) => capture(supply.function(scope, 'k'));
          return this.has(name)
            ? filling(cost, times ? (supply): Term => capture(lambda(WILDCARD, once(supply))) : once)
            : [];
        });
        const send = filling(captures.length > 0 ? 4 : 1, (supply) => ({
          kind: 'mu',
          name: UNUSED,
          command: { kind: 'send', target: { kind: 'dynamic', prompt }, term: supply.body(scope) },
        }));
        return [...captures, send];
      }
    }
  }
}
