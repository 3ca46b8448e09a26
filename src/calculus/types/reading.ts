/** Reads the type in the string after `==>`. */
import { recurse } from '../algorithms/recursion';
import type { Recursion } from '../algorithms/recursion';
import { inPrintOrder } from './environments';
import { ANSWER_PROMPT, arrowRecording, AS, BOOL, INT, LIST, PROMPT, STRING, TOP, TUPLE } from './type';

export type Written =
  | { readonly kind: 'variable'; readonly name: string }
  /** `type(^p)` or `type(*)` */
  | { readonly kind: 'answer'; readonly prompt: string }
  | { readonly kind: 'compound'; readonly name: string; readonly parts: readonly Written[] };

export class MalformedType extends Error {}

const TOKEN = /->|\^?\p{L}[\p{L}\p{M}\p{N}_']*|\S/gu;
const SPELLINGS: Readonly<Record<string, string>> = { '→': '->', '∗': TOP, '∆': 'Δ' };
const BASE_NAMES = [INT, BOOL, STRING].map(({ name }) => name);

const isDataName = (token: string): boolean => /^[\p{Lu}\p{Lt}]/u.test(token);
const startsAtom = (token: string): boolean => /^[([\p{L}]/u.test(token) && token !== 'where';
const written = (name: string, parts: readonly Written[] = []): Written => ({ kind: 'compound', name, parts });

/** Throws `MalformedType`. Only with `effects` may an arrow record prompts, and is `as` more than a name. */
export function readType(text: string, effects = false): Written {
  const plain = text.replace(/[→∗∆]/g, (symbol) => SPELLINGS[symbol] ?? symbol).normalize('NFC');
  const tokens = plain.match(TOKEN) ?? [];
  let next = 0;
  const peek = (): string => tokens[next] ?? '';

  function accept(token: string): boolean {
    if (peek() !== token) return false;
    next++;
    return true;
  }

  function fail(wanted: string): never {
    throw new MalformedType(`expected ${wanted}, but found ${peek() ? `\`${peek().slice(0, 40)}\`` : 'the end'}`);
  }

  function expect(token: string): void {
    if (!accept(token)) fail(`\`${token}\``);
  }

  function* arrow(): Recursion<Written> {
    const domain = yield application();
    const after = effects && accept('/') ? yield application() : undefined;
    const recorded = new Map<string, Written[]>();
    if (effects && accept('-')) {
      expect('{');
      do {
        const name = promptName();
        expect(':');
        const type = yield application();
        recorded.set(name, [type, accept('/') ? yield application() : type]);
      } while (accept(','));
      expect('}');
    }
    if (after ?? recorded.size > 0) expect('->');
    else if (!accept('->')) return domain;
    const result = yield after ? application() : arrow();
    if (after) {
      expect('/');
      recorded.set(ANSWER_PROMPT, [after, yield application()]);
    }
    const prompts = inPrintOrder(recorded.keys());
    return written(arrowRecording(prompts).name, [
      domain,
      result,
      ...prompts.flatMap((name) => recorded.get(name) ?? []),
    ]);
  }

  function* application(): Recursion<Written> {
    const name = peek();
    if (accept(PROMPT.name)) return written(name, [yield atom()]);
    if (!isDataName(name)) return yield atom();
    next++;
    const parts: Written[] = [];
    while (startsAtom(peek()) && !(effects && peek() === AS.name)) parts.push(yield atom());
    return written(name, parts);
  }

  function* atom(): Recursion<Written> {
    const token = peek();
    if (!startsAtom(token) || token === PROMPT.name) fail('a type');
    next++;
    if (token === 'type') return { kind: 'answer', prompt: prompt() };
    if (token === '(' && accept(')')) return written(TUPLE.name);
    if (token !== '(' && token !== '[') {
      return BASE_NAMES.includes(token) || isDataName(token) ? written(token) : { kind: 'variable', name: token };
    }
    let first = yield arrow();
    if (effects && accept(AS.name)) first = written(AS.name, [first, yield atom()]);
    const parts = [first];
    while (token === '(' && accept(',')) parts.push(yield arrow());
    expect(token === '(' ? ')' : ']');
    return token === '[' ? written(LIST.name, parts) : parts.length > 1 ? written(TUPLE.name, parts) : first;
  }

  function prompt(): string {
    expect('(');
    const name = promptName();
    expect(')');
    return name;
  }

  function promptName(): string {
    // A final hat is the papers' way to write `^`.
    const name = peek()
      .normalize('NFD')
      .replace(/^([^^]+)\u0302$/u, '^$1')
      .normalize('NFC');
    if (name !== TOP && !/^\^./u.test(name)) fail('a prompt or `*`');
    next++;
    return name;
  }

  const type = recurse(arrow());
  if (peek() === 'where') throw new MalformedType('only the main type is compared, so leave out `where` and the rest');
  if (peek()) fail('`->` or the end');
  return effects ? withPureArrows(type) : type;
}

/** `a / r -> b / r` is `a -> b` if r is mentioned nowhere else. */
function withPureArrows(root: Written): Written {
  const all = [root];
  for (const type of all) if (type.kind === 'compound') all.push(...type.parts);
  const variables = all.flatMap((type) => (type.kind === 'variable' ? type.name : []));
  function* visit(type: Written): Recursion<Written> {
    if (type.kind !== 'compound') return type;
    const parts: Written[] = [];
    for (const part of type.parts) parts.push(yield visit(part));
    const [arrow, first, ...others] = type.name.split(' ');
    const [after, before] = parts.slice(2).map((part) => (part.kind === 'variable' ? part.name : undefined));
    const isPure =
      first === ANSWER_PROMPT && after === before && variables.filter((name) => name === after).length === 2;
    return isPure ? written([arrow, ...others].join(' '), parts.toSpliced(2, 2)) : written(type.name, parts);
  }
  return recurse(visit(root));
}
