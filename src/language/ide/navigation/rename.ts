/** Renaming, which changes no name's meaning or else does nothing. */
import { BUILTIN_NAMES } from '../../../calculus/builtins/builtins';
import type { Analysis } from '../../workspace/analysis';
import type { Edit, Location, Span } from '../../syntax/spans';
import type { Occurrence } from '../../scoping/occurrences';
import { keyOf } from '../../scoping/namespaces';
import { splitId } from '../../scoping/top-level-names';
import { libraryFile, libraryOf } from '../../workspace/library';
import { fileName } from '../../files/uris';
import { binderOf, isGlobalPrompt, locate, nameAt, namesakes, sameMeaning, statementsOf, unreadNames } from './names';
import type { Name, Placed } from './names';
import { readName, spelledLike } from './new-name';
import type { Refusal } from './new-name';
import type { Project } from './project';

export type FileEdit = Edit & Location;

/** The name at the offset, if it is the user's to rename. */
export function renamableAt(analysis: Analysis, offset: number, project: Project): Name | Refusal {
  const found = nameAt(analysis, offset);
  if (!found) return { refusal: 'There is no name here.' };
  const { occurrence } = found;
  const { name, declaration, builtin } = occurrence;
  if (libraryFile(analysis.uri)) return { refusal: 'The library is read-only.' };
  if (binderOf(occurrence)) return found;
  if (
    isGlobalPrompt(occurrence)
      ? namesPrompt(project.library(analysis.calculus), name)
      : builtin || inLibrary(declaration)
  ) {
    return { refusal: `\`${name}\` belongs to the library.` };
  }
  return declaration !== undefined || isGlobalPrompt(occurrence) ? found : { refusal: `\`${name}\` is not defined.` };
}

export function rename(analysis: Analysis, offset: number, typed: string, project: Project): FileEdit[] | Refusal {
  const target = renamableAt(analysis, offset, project);
  if ('refusal' in target) return target;
  const { occurrence: old } = target;
  const name = readName(typed, old.namespace, old.declaration !== undefined);
  if (typeof name !== 'string') return name;
  if (name === old.name) return [];

  const lexical = binderOf(old) !== undefined;
  const files = lexical ? [] : project.seeing(target);
  const statements = lexical ? [target] : statementsOf(files);
  const refusal =
    (lexical ? undefined : clash(target, name, files, project)) ??
    firstOf(statements, (placed) => unread(placed, [old.name, name]) ?? capture(placed, old, name));
  if (refusal !== undefined) return { refusal };
  return namesakes(target, () => files).map((each) => {
    const location = locate(each, each.occurrence);
    return { ...location, text: spelledLike(each.analysis.text.slice(location.start, location.end), name) };
  });
}

function firstOf<Item>(items: readonly Item[], check: (item: Item) => string | undefined): string | undefined {
  for (const item of items) {
    const found = check(item);
    if (found !== undefined) return found;
  }
  return undefined;
}

function inLibrary(declaration: string | undefined): boolean {
  return declaration !== undefined && libraryFile(splitId(declaration).uri) !== undefined;
}

function namesPrompt(files: readonly Analysis[], name: string): boolean {
  return statementsOf(files).some(({ statement }) =>
    statement.occurrences.some((each) => each.name === name && isGlobalPrompt(each)),
  );
}

function where(placed: Placed, span: Span): string {
  const { text, uri } = placed.analysis;
  return `on line ${text.slice(0, locate(placed, span).start).split(/\r\n?|\n/).length} of ${fileName(uri)}`;
}

/** Whether the new name of a top-level name or a global prompt is taken. */
function clash(target: Name, name: string, files: readonly Analysis[], project: Project): string | undefined {
  const { namespace } = target.occurrence;
  const inTheLibrary =
    namespace === 'prompt'
      ? namesPrompt(project.library(target.analysis.calculus), name)
      : libraryOf(target.analysis.calculus).declared.has(keyOf(namespace, name)) ||
        (namespace === 'variable' && BUILTIN_NAMES.some((builtin) => builtin === name));
  if (inTheLibrary) return `\`${name}\` belongs to the library.`;
  // Constructors of one name match each other, even where no file sees both.
  const rivals = namespace === 'constructor' ? project.joinedTo(target.analysis) : files;
  return firstOf(rivals, (file) => {
    const id = file.declarationNamed(namespace, name);
    return id && `\`${name}\` is already declared in ${fileName(splitId(id).uri)}.`;
  });
}

function unread(placed: Placed, names: readonly string[]): string | undefined {
  const token = unreadNames(placed.statement).find(({ value }) => names.includes(value));
  return token && `A syntax error hides what \`${token.value}\` means ${where(placed, token)}. Fix it first.`;
}

/** Looks up each name that would have the new spelling, and tells of one that would find something else. */
function capture(placed: Placed, old: Occurrence, name: string): string | undefined {
  const renamed = (each: Occurrence): boolean => sameMeaning(each, old);
  const alike = placed.statement.occurrences.filter(
    (each) => renamed(each) || (each.name === name && keyOf(each.namespace, name) === keyOf(old.namespace, name)),
  );
  const binders = alike.filter(({ scope }) => scope);
  const own = binderOf(old)?.scope;
  const twin = binders.find((each) => !renamed(each) && each.scope?.start === own?.start);
  if (twin) return `\`${name}\` is already bound ${where(placed, twin)}.`;

  return firstOf(alike, (use) => {
    if (use.scope) return undefined;
    const nearest = binders.findLast(({ scope }) => scope && scope.start <= use.start && use.end <= scope.end);
    if (nearest && renamed(nearest) !== renamed(use)) {
      return renamed(use)
        ? `The \`${name}\` bound ${where(placed, nearest)} would capture \`${old.name}\`.`
        : `This would capture the \`${name}\` ${where(placed, use)}.`;
    }
    if (own || nearest || renamed(use)) return undefined;
    return isGlobalPrompt(use)
      ? `This would merge \`${old.name}\` with the prompt \`${name}\` ${where(placed, use)}.`
      : `This would capture the \`${name}\` ${where(placed, use)}.`;
  });
}
