import { present } from '../algorithms/recursion';
import { SIZE_LIMITS } from '../program/budget';
import { ARROW, LIST, resolve, TOP, TUPLE } from './type';
import type { Compound, Demand, OpenDemand, Type } from './type';

const BRIEF_CHARACTERS = 200;
const LETTERS = 'abcdefghijklmnopqrstuvwxyz';

const ALLOWED: Readonly<Record<Demand, string>> = { ordered: ' is int or string', joinable: ' may also be string' };

/** `domain` is left of an arrow; `argument` is after `prompt` or the name of a data type. */
type Position = 'open' | 'domain' | 'argument';
type Piece = string | { readonly type: Type; readonly position: Position };

const placed = (type: Type, position: Position = 'open'): Piece => ({ type, position });

/** Names variables in the order that it meets them, alike in all that it prints. */
export class TypePrinter {
  private readonly names = new Map<Type, string>();
  private readonly prompts: (readonly [label: string, type: Type])[];
  private lettered = 0;

  constructor(prompts: ReadonlyMap<string, Type>) {
    const names = [...prompts.keys()].filter((name) => name !== TOP).sort();
    if (prompts.has(TOP)) names.push(TOP);
    this.prompts = names.map((name) => [`type(${name})`, resolve(present(prompts.get(name)))]);
    for (const [label, type] of this.prompts.toReversed()) if (type.kind === 'variable') this.names.set(type, label);
  }

  /** The main type, then what is known of each prompt's, then what `<` and `++` allow. */
  answer(main: Type, demands: readonly OpenDemand[]): string {
    const found = this.prompts.filter(([label, type]) => this.names.get(type) !== label);
    const clauses: Piece[][] = [
      ...found.map(([label, type]) => [`${label} = `, placed(type)]),
      ...demands.map(({ type, demand }) => [placed(type), ALLOWED[demand]]),
    ];
    const rest = clauses.flatMap((clause, index) => [index === 0 ? ' where ' : ', ', ...clause]);
    return this.print([placed(main), ...rest], SIZE_LIMITS.valueCharacters);
  }

  /** For a message. */
  brief(type: Type): string {
    return this.print([placed(type)], BRIEF_CHARACTERS);
  }

  private print(pieces: readonly Piece[], room: number): string {
    let text = '';
    const pending = pieces.toReversed();
    for (let piece = pending.pop(); piece !== undefined; piece = pending.pop()) {
      if (typeof piece === 'string') {
        if (text.length + piece.length > room) return `${text}…`;
        text += piece;
        continue;
      }
      const type = resolve(piece.type);
      if (type.kind === 'variable') pending.push(this.nameOf(type));
      else for (const inner of piecesOf(type, piece.position).reverse()) pending.push(inner);
    }
    return text;
  }

  private nameOf(variable: Type): string {
    let name = this.names.get(variable);
    if (name === undefined) {
      const round = Math.floor(this.lettered / LETTERS.length);
      name = LETTERS.charAt(this.lettered++ % LETTERS.length) + (round === 0 ? '' : String(round));
      this.names.set(variable, name);
    }
    return name;
  }
}

function piecesOf({ head, parts }: Compound, position: Position): Piece[] {
  if (head === LIST || head === TUPLE) {
    const items = parts.flatMap((part) => [', ', placed(part)]).slice(1);
    return head === LIST ? ['[', ...items, ']'] : ['(', ...items, ')'];
  }
  if (head === ARROW) {
    const arrow = [placed(present(parts[0]), 'domain'), ' -> ', placed(present(parts[1]))];
    return position === 'open' ? arrow : ['(', ...arrow, ')'];
  }
  const applied = [head.name, ...parts.flatMap((part) => [' ', placed(part, 'argument')])];
  return position === 'argument' && parts.length > 0 ? ['(', ...applied, ')'] : applied;
}
