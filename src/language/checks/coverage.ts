/** Finds a value that no arm of a `case` matches, by Maranget's method. */
import { AstUtils } from 'langium';
import { WILDCARD } from '../../calculus/terms/build';
import { recurse } from '../../calculus/algorithms/recursion';
import type { Recursion } from '../../calculus/algorithms/recursion';
import { CONS, NIL, TUPLE_NAME } from '../../calculus/terms/terms';
import type { Constant, Constructor, Pattern } from '../../calculus/terms/terms';
import { lowerPattern } from '../lowering/patterns';
import type { Root } from '../lowering/statements';
import type { Checks } from './findings';

/** The cells of pattern matrices that one `case` may cost. The problem is NP-hard. */
const WORK_LIMIT = 20_000;

type Row = readonly Pattern[];
type Test = Extract<Pattern, { kind: 'constant' | 'fields' }>;

/** A pattern as text. */
interface Example {
  readonly text: string;
  readonly form: 'atom' | 'list' | 'application' | 'cons';
}

const ANY: Example = { text: '_', form: 'atom' };
const BOOLEANS: readonly Constructor[] = ['true', 'false'].map((name) => ({ name, arity: 0 }));
const LISTS: readonly Constructor[] = [NIL, CONS];

export const COVERAGE_CHECKS: Checks = {
  Case(node, accept) {
    const example = missedBy(node.arms.map(({ pattern }) => lowerPattern(pattern)));
    const root = example === undefined ? undefined : (AstUtils.findRootNode(node) as Root);
    if (!root || (root.$type === 'Query' && root.expected?.stuck)) return;
    accept('warning', `this \`case\` has no arm for \`${example}\``, { node, keyword: 'case' });
  },
};

function missedBy(patterns: readonly Pattern[]): string | undefined {
  const rows = patterns.map((pattern) => [pattern]);
  return recurse(missed(rows, 1, { left: WORK_LIMIT }))?.[0]?.text;
}

/** A row of examples that no row matches. There is none if the rows cover everything, or if that is not known. */
function* missed(rows: readonly Row[], width: number, work: { left: number }): Recursion<Example[] | undefined> {
  if (rows.length === 0) return Array<Example>(width).fill(ANY);
  work.left -= rows.length * width;
  if (work.left < 0 || rows.some((row) => !row.some(isTest))) return undefined;
  const tests = rows.flatMap(([first]) => (isTest(first) ? first : []));
  const others = rows.filter(([first]) => !isTest(first)).map((row) => row.slice(1));
  // The language is untyped, so a column may mix types, and then nothing says what else can arrive.
  if (new Set(tests.map(typeOf)).size > 1) return undefined;
  const present = new Map(tests.map(headOf).map((head) => [head.name, head]));
  const absent = tests[0] ? absentHead(tests[0], present, others.length > 0) : { name: '_', arity: 0 };
  if (absent) {
    const rest = yield missed(others, width - 1, work);
    return rest && [example(absent, Array<Example>(absent.arity).fill(ANY)), ...rest];
  }
  for (const head of present.values()) {
    const found = yield missed(specialised(rows, head), width - 1 + head.arity, work);
    if (found) return [example(head, found.slice(0, head.arity)), ...found.slice(head.arity)];
    work.left -= rows.length;
    if (work.left < 0) break;
  }
  return undefined;
}

function isTest(pattern: Pattern | undefined): pattern is Test {
  return pattern?.kind === 'constant' || pattern?.kind === 'fields';
}

function typeOf(test: Test): unknown {
  if (test.kind === 'constant') return typeof test.value;
  return test.tag.type ?? (test.tag.name === TUPLE_NAME ? test.tag.arity : LISTS);
}

function headOf(test: Test): Constructor {
  return test.kind === 'fields' ? test.tag : constantHead(test.value);
}

function constantHead(value: Constant): Constructor {
  return { name: typeof value === 'string' ? JSON.stringify(value) : String(value), arity: 0 };
}

/** Arms that only list integers or strings are taken to list all that can arrive; one for the rest makes it `open`. */
function absentHead(test: Test, present: ReadonlyMap<string, Constructor>, open: boolean): Constructor | undefined {
  const isAbsent = ({ name }: Constructor): boolean => !present.has(name);
  if (test.kind === 'fields') {
    return test.tag.name === TUPLE_NAME ? undefined : (test.tag.type?.variants ?? LISTS).find(isAbsent);
  }
  if (typeof test.value === 'boolean') return BOOLEANS.find(isAbsent);
  for (let fresh = 0n; open; fresh++) {
    const head = constantHead(typeof test.value === 'string' ? String(fresh) : fresh);
    if (isAbsent(head)) return head;
  }
  return undefined;
}

/** The rows that match `head`, with its fields in place of their first column. */
function specialised(rows: readonly Row[], { name, arity }: Constructor): Row[] {
  return rows.flatMap(([first, ...rest]) => {
    if (!isTest(first)) return [[...Array<Pattern>(arity).fill(WILDCARD), ...rest]];
    if (headOf(first).name !== name) return [];
    return [first.kind === 'fields' ? [...first.fields, ...rest] : rest];
  });
}

function example({ name }: Constructor, fields: readonly Example[]): Example {
  const [first, second] = fields;
  if (name === NIL.name) return { text: '[]', form: 'list' };
  if (name === TUPLE_NAME) return { text: `(${fields.map(({ text }) => text).join(', ')})`, form: 'atom' };
  if (name === CONS.name && first && second) {
    const { text, form } = second;
    if (form === 'list') return { text: `[${first.text}${text === '[]' ? '' : ', '}${text.slice(1)}`, form };
    return { text: `${first.form === 'cons' ? `(${first.text})` : first.text} :: ${text}`, form: 'cons' };
  }
  const atoms = fields.map(({ text, form }) => (form === 'atom' || form === 'list' ? text : `(${text})`));
  return { text: [name, ...atoms].join(' '), form: first || name.startsWith('-') ? 'application' : 'atom' };
}
