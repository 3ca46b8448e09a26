/** The places in a statement's text where it binds and uses a global prompt. */
import type { Term } from '../../../calculus/terms/terms';
import { sitesOf } from '../../scoping/prompt-binders';
import type { Action } from '../../scoping/prompt-roles';
import type { Span } from '../../syntax/spans';
import { isGlobalPrompt, nodeOf, occurrencesOf } from './names';
import type { Placed } from './names';

/** Its offsets count from its statement. A prompt that is only passed around as a value has no actions. */
export interface PromptSite extends Span {
  readonly actions: readonly Action[];
}

/** In the order of the text. */
export function promptSites(placed: Placed, prompt: string): PromptSite[] {
  const { statement } = placed;
  const sites = new Map<number, Span & { readonly actions: Action[] }>();
  for (const occurrence of occurrencesOf(placed)) {
    const { name, start, end } = occurrence;
    if (name === prompt && isGlobalPrompt(occurrence)) sites.set(start, { start, end, actions: [] });
  }
  const found = sitesOf(nodeOf(statement), prompt);
  const spans = found.length > 0 ? headSpans(placed) : undefined;
  for (const { term, action } of found) {
    const span = spans?.get(term);
    if (!span) continue;
    const site = sites.get(span.start) ?? { start: span.start, end: span.end, actions: [] };
    site.actions.push(action);
    sites.set(span.start, site);
  }
  return [...sites.values()].sort((a, b) => a.start - b.start);
}

/** The name or operator that heads each term. */
function headSpans({ statement: { occurrences, terms, anchors } }: Placed): Map<Term, Span | undefined> {
  const names = new Map(occurrences.map((occurrence) => [occurrence.start, occurrence]));
  return new Map<Term, Span | undefined>([
    ...terms.map(({ term, start }) => [term, names.get(start)] as const),
    ...anchors.map((anchor) => [anchor.heads.term, anchor] as const),
  ]);
}
