/** The names in reach at a cursor, nearest first. */
import { TP, builtinsOf, has, promptFeature } from '../../checks/calculi';
import { namespaceOf } from '../../scoping/namespaces';
import type { Namespace } from '../../scoping/namespaces';
import type { Occurrence } from '../../scoping/occurrences';
import type { Meaning } from '../../scoping/scope-provider';
import { scan } from '../../syntax/scanner';
import { STEP_ARROWS } from '../../syntax/spellings';
import type { SourceFile } from '../../workspace/source-file';
import type { Cursor } from './cursor';
import type { Expecting } from './place';
import type { Suggestion } from './suggestion';

const LOCAL_NOUNS: Readonly<Record<string, string>> = {
  variable: 'variable',
  covariable: 'static co-variable',
  segment: 'segment variable',
  prompt: 'name for a prompt',
};

/** Asks the scope provider what a name at the cursor would see. */
export class NamesInReach {
  private readonly inScope: (...namespaces: Namespace[]) => Meaning[];

  constructor(
    private readonly cursor: Cursor,
    expecting: Expecting,
  ) {
    const { analysis, statement, before, word } = cursor;
    const standIn = expecting === 'prompt' || expecting === 'mu' ? ' ^x' : ' x';
    // No binder reaches past an arrow, so the steps before this one, which may have errors, are left out.
    const arrow = before.findLast(({ kind }) => STEP_ARROWS.has(kind));
    const text = (arrow ? 'reduce ' : '') + analysis.text.slice(arrow?.end ?? statement?.start, word.start);
    this.inScope = analysis.scopeOf(statement).namesAfter(text + standIn);
  }

  locals(...namespaces: Namespace[]): Suggestion[] {
    return this.inScope(...namespaces).flatMap((meaning) => {
      if (meaning.kind !== 'lexical') return [];
      const kind = namespaceOf(meaning.binder);
      return { label: meaning.binder.name, kind, detail: LOCAL_NOUNS[kind] };
    });
  }

  /** The file's own come first, then those of its imports, the library's and the builtins. */
  globals(...namespaces: Namespace[]): Suggestion[] {
    const { analysis, statement } = this.cursor;
    const open = statement?.kind === 'reduce' || statement?.kind === 'typeof';
    const lookUp = (name: string, facts: Partial<Occurrence>): Suggestion['declaration'] => {
      return () => analysis.declarationOf({ start: 0, end: 0, name, namespace: 'variable', role: 'use', ...facts });
    };
    return this.inScope(...namespaces).flatMap((meaning): Suggestion[] => {
      if (meaning.kind === 'builtin' && builtinsOf(analysis.calculus).includes(meaning.name))
        return [{ label: meaning.name, kind: 'builtin', declaration: lookUp(meaning.name, { builtin: true }) }];
      if (meaning.kind !== 'declared' || (meaning.declared.kind === 'free' && !open)) return [];
      const { name, kind, id } = meaning.declared;
      return [{ label: name, kind, declaration: lookUp(name, { declaration: id }) }];
    });
  }

  prompts(): Suggestion[] {
    return [...this.locals('prompt'), ...writtenPrompts(this.cursor)];
  }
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
function writtenPrompts({ analysis, statement, before, word }: Cursor): Suggestion[] {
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
  const isDynamic = analysis.calculus === 'lambda_dynamic';
  if (!isDynamic) names.add(TP);
  return [...names]
    .filter((name) => isDynamic || has(analysis.calculus, promptFeature(name)))
    .map((label): Suggestion => ({ label, kind: 'prompt', detail: isDynamic ? 'dynamic variable' : 'prompt' }));
}
