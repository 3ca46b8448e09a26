/** What kind of thing each name is. */
import type { Analysis, DeclarationInfo } from '../../workspace/analysis';
import type { Namespace } from '../../scoping/namespaces';
import type { Occurrence } from '../../scoping/occurrences';
import type { Span } from '../../syntax/spans';
import { libraryFile } from '../../workspace/library';
import { occurrencesOf } from './names';
import type { Placed } from './names';

export type NameKind = Namespace | 'function' | 'macro';

/** Its offsets count from its statement. */
export interface Colour extends Span {
  readonly kind: NameKind;
  readonly binds: boolean;
  readonly library: boolean;
}

const KINDS = new Map<DeclarationInfo['kind'] | undefined, NameKind>([
  ['def', 'function'],
  ['builtin', 'function'],
  ['macro', 'macro'],
]);

/** A statement keeps its occurrences until one of its names changes kind. */
const known = new WeakMap<readonly Occurrence[], readonly Colour[]>();

export function coloursOf(placed: Placed): readonly Colour[] {
  const occurrences = occurrencesOf(placed);
  const colours = known.get(occurrences) ?? occurrences.map((each) => colourOf(placed.analysis, each));
  known.set(occurrences, colours);
  return colours;
}

type Look = Pick<Colour, 'library'> & { readonly kind: NameKind | undefined };

/** By declaration, since each is slow to describe and is named many times. */
const looks = new WeakMap<Analysis, Map<string, Look>>();

function colourOf(analysis: Analysis, occurrence: Occurrence): Colour {
  const { start, end, namespace, role, delimits = false } = occurrence;
  const { kind = namespace, library } = lookOf(analysis, occurrence);
  return { start, end, kind, binds: role === 'binder' || delimits, library };
}

function lookOf(analysis: Analysis, occurrence: Occurrence): Look {
  const { builtin = false, declaration: id } = occurrence;
  const found = id === undefined ? undefined : looks.get(analysis)?.get(id);
  if (found) return found;
  const declaration = analysis.declarationOf(occurrence);
  const library = builtin || libraryFile(declaration?.location?.uri ?? '') !== undefined;
  const look = { kind: KINDS.get(declaration?.kind), library };
  if (id !== undefined) looks.set(analysis, (looks.get(analysis) ?? new Map<string, Look>()).set(id, look));
  return look;
}
