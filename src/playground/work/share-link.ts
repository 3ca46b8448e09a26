/** Shared links are saved files, so every version must keep opening. docs/guides/playground.md has the format. */
import { toBase64 } from '../../client/base64';
import type { Level, Notation } from '../../server/protocol';
import type { Choice } from '../../server/protocol/stepper';

const VERSION = 1;

/** Chat programs and some browsers cut longer addresses short. */
export const MOST_LINK_CHARACTERS = 60_000;
const MOST_BYTES = 1_000_000;

const LEVELS: Readonly<Record<Level, true>> = { outline: true, source: true, core: true, machine: true, cek: true };
export const PANELS = ['stepper', 'graph', 'cps', 'need-as-control', 'strategies'] as const;

/** What was open beside the program. `from` and `to` are offsets in its text. */
export interface SharedView {
  readonly panel: (typeof PANELS)[number];
  readonly from: number;
  readonly to: number;
  readonly level?: Level;
  readonly step?: number;
  readonly choices?: readonly Choice[];
}

export interface Shared {
  readonly name: string;
  readonly text: string;
  readonly notation?: Notation;
  readonly cursor?: number;
  readonly view?: SharedView;
}

interface Problem {
  readonly problem: string;
}

const DAMAGED = { problem: 'This link is damaged, perhaps cut short on its way. Ask for it again.' };
const OVERSIZED = { problem: 'This link is too large to open. Ask for the program as a file.' };

/** The fragment, without its `#`. */
export async function toFragment(shared: Shared): Promise<string | Problem> {
  const json = new Blob([JSON.stringify(shared)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream('deflate'))).arrayBuffer();
  const data = toBase64(new Uint8Array(packed)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
  const fragment = `v${String(VERSION)}.${data}`;
  const fits = fragment.length <= MOST_LINK_CHARACTERS && json.size <= MOST_BYTES;
  return fits ? fragment : { problem: 'This program is too large for a link. Download it, and send the file.' };
}

export async function fromFragment(fragment: string): Promise<Shared | Problem> {
  if (fragment.length > MOST_LINK_CHARACTERS) return OVERSIZED;
  // A sentence's full stop or bracket often sticks to a link.
  const [, version, data] = /^v(\d+)\.([\w-]*)[.,;:!?)\]>]*$/.exec(fragment) ?? [];
  if (Number(/^v(\d+)\./.exec(fragment)?.[1]) > VERSION)
    return { problem: 'This link was made by a newer lmu than this one. Open it in a newer playground.' };
  if (version === undefined || data === undefined) return DAMAGED;
  try {
    const json = await unpacked(data);
    return json === undefined ? OVERSIZED : (sharedIn(JSON.parse(json)) ?? DAMAGED);
  } catch {
    return DAMAGED;
  }
}

/** Nothing if it is too large, which a short link can be. */
async function unpacked(data: string): Promise<string | undefined> {
  const bytes = Uint8Array.from(atob(data.replaceAll('-', '+').replaceAll('_', '/')), (each) => each.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('deflate')).getReader();
  const pieces: BlobPart[] = [];
  let size = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    pieces.push(read.value);
    if ((size += read.value.length) > MOST_BYTES) return void reader.cancel();
  }
  return new Blob(pieces).text();
}

type Fields = Readonly<Record<string, unknown>>;

function fieldsOf(value: unknown): Fields {
  return typeof value === 'object' && value !== null ? (value as Fields) : {};
}

function countIn(value: unknown, most = Number.MAX_SAFE_INTEGER): number | undefined {
  return typeof value === 'number' && Number.isInteger(value) && 0 <= value && value <= most ? value : undefined;
}

/** Anyone can write a link. Only the text is needed, and any other field that makes no sense is left out. */
function sharedIn(json: unknown): Shared | undefined {
  const { name, text, notation, cursor, view } = fieldsOf(json);
  if (typeof text !== 'string') return undefined;
  return {
    name: typeof name === 'string' ? name : 'shared.lmu',
    text,
    notation: notation === 'ascii' || notation === 'unicode' ? notation : undefined,
    cursor: countIn(cursor, text.length),
    view: viewIn(fieldsOf(view), text.length),
  };
}

function viewIn({ level, step, choices, ...place }: Fields, length: number): SharedView | undefined {
  const panel = PANELS.find((each) => each === place.panel);
  const from = countIn(place.from, length) ?? 0;
  const to = Math.max(from, countIn(place.to, length) ?? from);
  if (!panel) return undefined;
  const isChoice = (each: unknown): each is Choice =>
    countIn(fieldsOf(each).step) !== undefined && countIn(fieldsOf(each).redex) !== undefined;
  return {
    panel,
    from,
    to,
    level: typeof level === 'string' && Object.hasOwn(LEVELS, level) ? (level as Level) : undefined,
    step: countIn(step),
    choices: Array.isArray(choices) && choices.every(isChoice) ? choices : undefined,
  };
}
