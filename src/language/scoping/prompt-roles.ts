/** What one term does with prompts, given what the definitions and macros in it do. */
import { isDlet, passesReturnOnly } from '../../calculus/terms/dynamic';
import { isPromptName } from '../../calculus/terms/terms';
import type { Node, Term } from '../../calculus/terms/terms';
import { boundIn, children } from '../../calculus/terms/tree';

/** `bindReturns` is `mu_r`, which a capture passes. */
export type Action = 'bind' | 'bindReturns' | 'return' | 'capture';

/** A global prompt by its name, or a parameter by its position. */
type Subject = string | number;

export interface Role {
  readonly subject: Subject;
  readonly action: Action;
  /** For a binder, the positions of the arguments that may run under it. */
  readonly around: readonly number[];
}

/** A place where something is done with a global prompt. */
export interface Site {
  readonly prompt: string;
  readonly action: Action;
  /** The prompt where it is written, or else the definition or macro that names it. */
  readonly term: Term;
}

export interface Findings {
  /** What a use of the declaration does, seen from outside. */
  readonly roles: readonly Role[];
  readonly sites: readonly Site[];
}

export interface Code {
  readonly terms: readonly Term[];
  /** Positions by name. */
  readonly parameters: ReadonlyMap<string, number>;
  readonly macro: boolean;
}

/** The nearest binder of a subject around a node, or the capture that took that binder away. */
interface Enclosure {
  readonly subject: Subject;
  readonly action: Action;
  /** Collects the parameters that run under a binder. Absent for one that only puts back what a capture took. */
  readonly around?: Set<number>;
}

interface Visit {
  readonly node: Node;
  readonly parameters: ReadonlyMap<string, number>;
  readonly enclosures: readonly Enclosure[];
  /** Whether it is called, or given to a function that may call it. */
  readonly applied: boolean;
}

/** A primitive form or a call, as its roles and their arguments. */
interface Form {
  readonly head: Term | undefined;
  readonly roles: readonly Role[];
  readonly parts: readonly Node[];
}

export function binds(action: Action): boolean {
  return action === 'bind' || action === 'bindReturns';
}

export function answers(binder: Action, use: Action): boolean {
  return binder === 'bind' || (binder === 'bindReturns' && use !== 'capture');
}

export function findRoles(code: Code, rolesOf: (id: string) => readonly Role[]): Findings {
  const sites: Site[] = [];
  const outward = new Map<string, Required<Enclosure>>();
  const expose = (subject: Subject, action: Action): Set<number> => {
    const role = outward.get(`${subject} ${action}`) ?? { subject, action, around: new Set<number>() };
    outward.set(`${subject} ${action}`, role);
    return role.around;
  };
  const pending = code.terms.map((node): Visit => ({
    node,
    parameters: code.parameters,
    enclosures: [],
    applied: false,
  }));
  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { node, parameters, enclosures, applied } = visit;
    const position = node.kind === 'variable' && !isPromptName(node.name) ? parameters.get(node.name) : undefined;
    if (position !== undefined && (code.macro || applied)) for (const { around } of enclosures) around?.add(position);

    const { head, roles, parts } = formOf(node, rolesOf);
    const inner = parts.map(() => enclosures);
    for (const { subject: formal, action, around } of roles) {
      const term = typeof formal === 'number' ? parts[formal] : head;
      const subject = typeof formal === 'number' ? subjectOf(term, parameters) : formal;
      if (!term || subject === undefined) continue;
      if (typeof subject === 'string') sites.push({ prompt: subject, action, term: term as Term });
      const own = enclosures.filter((each) => each.subject === subject);
      if (!binds(action) && !own.some((each) => answers(each.action, action))) expose(subject, action);
      const fresh = binds(action) && !own.some((each) => each.action === 'capture');
      const enclosure: Enclosure = { subject, action, around: fresh ? expose(subject, action) : undefined };
      for (const index of around) {
        const [part, outer] = [parts[index], inner[index]];
        if (!part || !outer || (head?.kind === 'global' && !runsLater(part))) continue;
        inner[index] = [...outer.filter((each) => !repeats(each, enclosure)), enclosure];
      }
    }
    for (const [index, part] of parts.entries()) {
      const hidden = boundIn(node, index).filter((name) => parameters.has(name));
      pending.push({
        node: part,
        parameters:
          hidden.length > 0 ? new Map([...parameters].filter(([name]) => !hidden.includes(name))) : parameters,
        enclosures: inner[index] ?? enclosures,
        applied: node.kind === 'apply',
      });
    }
  }
  // A binder of a global prompt around none of the caller's code is found where it is written.
  const roles = [...outward.values()]
    .filter(({ subject, action, around }) => !binds(action) || typeof subject === 'number' || around.size > 0)
    .map((role) => ({ ...role, around: [...role.around] }));
  return { roles, sites };
}

function repeats(a: Enclosure, b: Enclosure): boolean {
  return a.subject === b.subject && a.action === b.action && a.around === b.around;
}

/** A function's argument is evaluated before the call, so only what is already a value runs under its binders. */
function runsLater({ kind }: Node): boolean {
  return kind === 'lambda' || kind === 'variable' || kind === 'global';
}

function subjectOf(node: Node | undefined, parameters: ReadonlyMap<string, number>): Subject | undefined {
  if (node?.kind === 'prompt') return node.name;
  return node?.kind === 'variable' ? parameters.get(node.name) : undefined;
}

function formOf(node: Node, rolesOf: (id: string) => readonly Role[]): Form {
  const primitive = (...roles: Role[]): Form => ({ head: undefined, roles, parts: children(node) });
  switch (node.kind) {
    case 'binder':
      return primitive({ subject: 0, action: node.keyword === 'mu_r' ? 'bindReturns' : 'bind', around: [1] });
    case 'capture':
      return primitive({ subject: 0, action: 'capture', around: [1] });
    case 'send':
      return primitive({ subject: 1, action: 'return', around: [] });
    case 'dynamic':
      if (node.form === 'restore') return primitive();
      if (isDlet(node))
        return primitive({ subject: 0, action: node.form === 'dlet' ? 'bind' : 'bindReturns', around: [2] });
      return primitive({ subject: 0, action: passesReturnOnly(node) ? 'capture' : 'return', around: [] });
    case 'macro':
      return { head: node, roles: rolesOf(node.id), parts: node.operands };
    case 'global':
    case 'apply': {
      const given: Term[] = [];
      let head: Term = node;
      for (; head.kind === 'apply'; head = head.callee) given.push(head.argument);
      given.reverse();
      return head.kind === 'global'
        ? { head, roles: rolesOf(head.id), parts: given }
        : { head: undefined, roles: [], parts: [head, ...given] };
    }
    case 'variable':
    case 'literal':
    case 'prompt':
    case 'builtin':
    case 'lambda':
    case 'recursive':
    case 'construct':
    case 'binary':
    case 'negate':
    case 'if':
    case 'let':
    case 'case':
    case 'mu':
    case 'placeholder':
    case 'reinstate':
      return primitive();
  }
}
