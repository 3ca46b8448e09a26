import { present } from '../algorithms/recursion';
import { SIZE_LIMITS } from '../program/budget';
import { ANSWER_PROMPT, ARROW, AS, LIST, resolve, TOP, TUPLE } from './type';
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

  /** The main type, then the prompts that the term uses, then what is known of each prompt's, then what `<` and `++` allow. */
  answer(main: Type, demands: readonly OpenDemand[], effect?: Type): string {
    const found = this.prompts.filter(([label, type]) => this.names.get(type) !== label);
    const clauses: Piece[][] = [
      ...(effect?.kind === 'compound' ? recordedBy(effect).map(slotPieces) : []),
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

interface Recorded {
  readonly prompt: string;
  readonly after: Type;
  readonly before: Type;
}

function recordedBy({ head, parts }: Compound): Recorded[] {
  const at = (index: number): Type => present(parts[index]);
  return head.prompts?.map((prompt, i) => ({ prompt, after: at(2 + 2 * i), before: at(3 + 2 * i) })) ?? [];
}

function slotPieces({ prompt, after, before }: Recorded): Piece[] {
  return [`${prompt}: `, placed(after, 'domain'), ...(after === before ? [] : [' / ', placed(before, 'domain')])];
}

/** `a -> b`, `a / r -> b / s`, and either with `-{^e: t}->`. */
function arrowPieces(type: Compound): Piece[] {
  const [parameter, result] = [placed(present(type.parts[0]), 'domain'), present(type.parts[1])];
  const recorded = recordedBy(type);
  const answer = recorded.find(({ prompt }) => prompt === ANSWER_PROMPT);
  const others = recorded.flatMap((each) => (each === answer ? [] : [', ', ...slotPieces(each)])).slice(1);
  const arrow = others.length > 0 ? [' -{', ...others, '}-> '] : [' -> '];
  if (!answer) return [parameter, ...arrow, placed(result)];
  const [after, before] = [placed(answer.after, 'domain'), placed(answer.before, 'domain')];
  return [parameter, ' / ', after, ...arrow, placed(result, 'domain'), ' / ', before];
}

function piecesOf(type: Compound, position: Position): Piece[] {
  const { head, parts } = type;
  if (head === AS) return ['(', placed(present(parts[0])), ' as ', placed(present(parts[1])), ')'];
  if (head === LIST || head === TUPLE) {
    const items = parts.flatMap((part) => [', ', placed(part)]).slice(1);
    return head === LIST ? ['[', ...items, ']'] : ['(', ...items, ')'];
  }
  if (head === ARROW || head.prompts) return position === 'open' ? arrowPieces(type) : ['(', ...arrowPieces(type), ')'];
  const applied = [head.name, ...parts.flatMap((part) => [' ', placed(part, 'argument')])];
  return position === 'argument' && parts.length > 0 ? ['(', ...applied, ')'] : applied;
}
