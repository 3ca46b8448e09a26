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

function colourOf(analysis: Analysis, occurrence: Occurrence): Colour {
  const { start, end, namespace, role, delimits = false, builtin = false } = occurrence;
  const declaration = analysis.declarationOf(occurrence);
  const kind = KINDS.get(declaration?.kind) ?? namespace;
  const library = builtin || libraryFile(declaration?.location?.uri ?? '') !== undefined;
  return { start, end, kind, binds: role === 'binder' || delimits, library };
}
