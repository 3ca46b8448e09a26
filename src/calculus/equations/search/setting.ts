/** What the search reads off an equation before it starts: its free names, its prompts and its constants. */
import { goesByName } from '../../program/program';
import type { Program } from '../../program/program';
import type { Evaluation } from '../../runtime/evaluation';
import { freeNames, isCons } from '../../terms/term-properties';
import type { Node, Term } from '../../terms/terms';
import { children, descendants, isCoKey, isCommand, nameOfKey, patternAt } from '../../terms/tree';
import type { Effect, Role } from './candidate';
import { Operators } from './operators';

export interface Setting {
  readonly operators: Operators;
  readonly lazy: boolean;
  readonly prints: boolean;
  /** In the order of the text, each with what the sides take it for. */
  readonly variables: ReadonlyMap<string, 'function' | 'list' | 'anything'>;
  readonly coVariables: readonly string[];
  /** The prompts that the sides reach. */
  readonly effects: readonly Effect[];
  /** Of a prompt that no operator is given directly. */
  readonly usualRole: Role;
  readonly integers: ReadonlySet<bigint>;
}

export function settingOf(sides: readonly Term[], program: Program, { declarations, macros }: Evaluation): Setting {
  const operators = new Operators(program);
  const reached: Node[] = [];
  // It wants no node, so it visits them all.
  for (const side of sides) declarations.reaches(side, (node) => reached.push(node) < 0);

  const roles = new Map<string, Role>();
  for (const node of reached) {
    const [operator, operand] = node.kind === 'apply' ? [node.callee, node.argument] : [node, children(node)[0]];
    const role = operators.roleGivenBy(operator);
    if (role && operand?.kind === 'prompt' && !roles.has(operand.name)) roles.set(operand.name, role);
  }
  const plainRole: Role = operators.isDynamic ? 'variable' : 'delimiter';
  const usualRole = reached.map((node) => operators.roleGivenBy(node)).find(Boolean) ?? plainRole;
  const direct = directlyUsed(reached);
  const prompts = new Set(reached.flatMap((node) => (node.kind === 'prompt' ? node.name : [])));
  const roleOf = (prompt: string): Role => roles.get(prompt) ?? (direct.has(prompt) ? plainRole : usualRole);

  const free = new Set(sides.flatMap((side) => [...freeNames(side)]));
  const nodes = sides.flatMap((side) => [...descendants(macros.expandAll(side))]);
  const names = (pick: (node: Node) => Node | false): Set<string> =>
    new Set(
      nodes.map(pick).flatMap((node) => (node && node.kind === 'variable' && free.has(node.name) ? node.name : [])),
    );
  const applied = names((node) => node.kind === 'apply' && node.callee);
  const tails = names((node) => !isCommand(node) && isCons(node) && (children(node)[1] ?? false));
  // A macro may drop an argument, whose variables must be given values all the same.
  const variables = [...new Set([...names((node) => node), ...free])].filter((key) => !isCoKey(key));
  return {
    operators,
    lazy: goesByName(program),
    prints: program.vocabulary?.prints ?? false,
    variables: new Map(
      variables.map((name) => [name, applied.has(name) ? 'function' : tails.has(name) ? 'list' : 'anything']),
    ),
    coVariables: [...free].filter(isCoKey).map(nameOfKey),
    effects: [...prompts].map((prompt) => ({ prompt, role: roleOf(prompt) })),
    usualRole,
    integers: new Set(reached.flatMap(integersIn)),
  };
}

/** The prompts that a command, a binder or a macro names. */
function directlyUsed(nodes: readonly Node[]): Set<string> {
  const users = nodes.filter((node) => isCommand(node) || node.kind === 'binder' || node.kind === 'macro');
  return new Set(['^tp', ...users.flatMap(children).flatMap((node) => (node.kind === 'prompt' ? node.name : []))]);
}

function integersIn(node: Node): bigint[] {
  const constants = node.kind === 'literal' ? [node] : children(node).map((_, index) => patternAt(node, index));
  return constants.flatMap((each) => (each && 'value' in each && typeof each.value === 'bigint' ? each.value : []));
}
