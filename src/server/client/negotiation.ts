/** Choosing among the formats and kinds that a client says it has. */
import { type MarkupContent, MarkupKind } from 'vscode-languageserver';
import { withoutMarkup } from '../reports/markdown';

/** A client that lists no kinds of symbol or completion has those of the protocol's first version. */
const FIRST_KINDS = 18;

/** The first of `wanted` that the client has. Failing that, any that it has. */
export function kindFor<Kind extends number>(
  wanted: readonly [Kind, ...Kind[]],
  valueSet: readonly Kind[] | undefined,
): Kind {
  const has = (kind: Kind): boolean => (valueSet?.length ? valueSet.includes(kind) : kind <= FIRST_KINDS);
  return wanted.find(has) ?? valueSet?.[0] ?? wanted[0];
}

/** A client lists its formats in order of preference. */
export function formatFor(formats: readonly MarkupKind[] | undefined, otherwise: MarkupKind): MarkupKind {
  return formats?.find(MarkupKind.is) ?? otherwise;
}

export function markup(markdown: string, kind: MarkupKind): MarkupContent {
  return { kind, value: kind === MarkupKind.Markdown ? markdown : withoutMarkup(markdown) };
}
