/** The names in reach at a cursor, nearest first. */
import type { Namespace, Occurrence } from '../../workspace/analysis';
import { TP, builtinsOf, has, promptFeature } from '../../checks/calculi';
import type { SourceFile } from '../../workspace/source-file';
import { scan } from '../../syntax/scanner';
import type { Cursor } from './cursor';
import type { Local } from './place';
import type { Suggestion } from './suggestion';

const LOCAL_NOUNS: Readonly<Record<string, string>> = {
  variable: 'variable',
  covariable: 'static co-variable',
  segment: 'segment variable',
  prompt: 'name for a prompt',
};

export function localsOf(locals: readonly Local[], ...namespaces: Namespace[]): Suggestion[] {
  return locals
    .filter(({ namespace }) => namespaces.includes(namespace))
    .map(({ name, namespace }) => ({ label: name, kind: namespace, detail: LOCAL_NOUNS[namespace] }));
}

export function globalsAt({ analysis, statement }: Cursor, ...namespaces: Namespace[]): Suggestion[] {
  const open = statement?.kind === 'reduce' || statement?.kind === 'typeof';
  const lookUp = (name: string, facts: Partial<Occurrence>): Suggestion['declaration'] => {
    return () => analysis.declarationOf({ start: 0, end: 0, name, namespace: 'variable', role: 'use', ...facts });
  };
  const declared = analysis
    .scopeOf(statement)
    .names()
    .filter(({ namespace, kind }) => namespaces.includes(namespace) && (open || kind !== 'free'))
    .map(({ name, kind, id }): Suggestion => ({ label: name, kind, declaration: lookUp(name, { declaration: id }) }));
  const builtins = (namespaces.includes('variable') ? builtinsOf(analysis.calculus) : []).map((name): Suggestion => ({
    label: name,
    kind: 'builtin',
    declaration: lookUp(name, { builtin: true }),
  }));
  return [...declared, ...builtins];
}

const importedPrompts = new WeakMap<SourceFile, readonly string[]>();

/** An imported file is parsed only where it is used, so its prompts are read from its tokens. */
function promptsOf(file: SourceFile): readonly string[] {
  const known = importedPrompts.get(file) ?? [
    ...new Set(scan(file.text).flatMap((it) => (it.kind === 'PROMPT' ? it.value : []))),
  ];
  importedPrompts.set(file, known);
  return known;
}

/** Prompts have no declarations, so these are the ones that are written somewhere. */
export function promptsAt({ analysis, statement, before, word }: Cursor, locals: readonly Local[]): Suggestion[] {
  const lexical = new Set(statement?.occurrences.filter((it) => it.binder ?? it.scope).map((it) => it.start));
  const own = before.filter(({ kind, start }) => kind === 'PROMPT' && !lexical.has(start - (statement?.start ?? 0)));
  const names = new Set(own.map(({ value }) => value).reverse());
  for (const { start, occurrences } of analysis.statements) {
    for (const it of occurrences) {
      if (it.namespace === 'prompt' && !it.binder && !it.scope && start + it.start !== word.start) names.add(it.name);
    }
  }
  const [, ...others] = analysis.scopeOf(statement).files;
  for (const name of others.flatMap((file) => (file.library ? [] : promptsOf(file)))) names.add(name);
  names.add(TP);
  const globals = [...names]
    .filter((name) => has(analysis.calculus, promptFeature(name)))
    .map((label): Suggestion => ({ label, kind: 'prompt', detail: 'prompt' }));
  return [...localsOf(locals, 'prompt'), ...globals];
}
