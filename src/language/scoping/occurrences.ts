/** A statement's names and their meanings as plain data, which is kept for the editor after the tree is dropped. */
import type { AstNode } from 'langium';
import type * as ast from '../generated/ast';
import { spanOf } from '../syntax/nodes';
import type { Span } from '../syntax/spans';
import { dynamicParametersIn } from './dynamic-parameters';
import { isUse, meaningOf } from './meanings';
import { namespaceOf } from './namespaces';
import type { Namespace } from './namespaces';
import { regionsOf } from './scope-rules';
import type { Region } from './scope-rules';
import type { TopLevelName } from './top-level-names';

/** A name in the text. Its offsets count from the start of its statement. */
export interface Occurrence extends Span {
  /** Normalised: `α̂` is `^α`. */
  readonly name: string;
  readonly namespace: Namespace;
  readonly role: 'binder' | 'use';
  /** For a use of a lexical name, its binder in the same statement. */
  readonly binder?: Occurrence;
  /** For a lexical binder, the text in which it is visible. */
  readonly scope?: Span;
  /** For a top-level name, where it is declared or used, the id of the declaration. */
  readonly declaration?: string;
  readonly builtin?: boolean;
  /** A prompt after `mu`, `handle`, `alloc` or `dlet`, or as a dynamic parameter, which binds it dynamically. */
  readonly delimits?: boolean;
}

type Draft = { -readonly [Key in keyof Occurrence]: Occurrence[Key] };

const DELIMITERS: ReadonlySet<string> = new Set(['Mu', 'Try', 'Alloc', 'Dlet']);

/** `declared` are the statement's own top-level names. */
export function occurrencesIn(nodes: readonly AstNode[], declared: readonly TopLevelName[]): Occurrence[] {
  const binders = new Map<ast.Binder, Occurrence>();
  for (const form of nodes) {
    for (const region of regionsOf(form)) {
      const scope = extentOf(region, form);
      for (const binder of region.binders) {
        if (!binder) continue;
        const { start, end } = spanOf(binder);
        binders.set(binder, { start, end, name: binder.name, namespace: namespaceOf(binder), role: 'binder', scope });
      }
    }
  }
  const own = declared.map(({ start, end, name, namespace, id }): Occurrence => {
    return { start, end, name, namespace, role: 'binder', declaration: id };
  });
  const dynamic = dynamicParametersIn(nodes).map((node): Occurrence => {
    return { ...spanOf(node), name: node.name, namespace: 'prompt', role: 'use', delimits: true };
  });
  return [...own, ...binders.values(), ...dynamic, ...nodes.filter(isUse).map((use) => occurrenceOf(use, binders))];
}

/** A part that is not written yet would come at the end of its form. */
function extentOf({ parts }: Region, form: AstNode): Span {
  const { end } = spanOf(form);
  const spans = parts.map((part) => (part ? spanOf(part) : { start: end, end }));
  return { start: spans[0]?.start ?? end, end: spans.at(-1)?.end ?? end };
}

/** Every name comes here, and spreading objects would cost several times as much. */
function occurrenceOf(use: ast.Use, binders: ReadonlyMap<ast.Binder, Occurrence>): Occurrence {
  const meaning = meaningOf(use);
  const { start, end } = spanOf(use);
  const namespace = meaning?.kind === 'declared' ? meaning.declared.namespace : namespaceOf(use);
  const found: Draft = { start, end, name: use.target.$refText, namespace, role: 'use' };
  if (meaning?.kind === 'lexical') found.binder = binders.get(meaning.binder);
  else if (meaning?.kind === 'declared') found.declaration = meaning.declared.id;
  else if (meaning) found.builtin = true;
  if (DELIMITERS.has(use.$container.$type)) found.delimits = true;
  return found;
}
