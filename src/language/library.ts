/** The standard library, which is bundled as text. Its statements are parsed when they are first used. */
import type { Calculus } from '../calculus/program';
import type { BuiltinName } from '../calculus/terms';
import data from '../../library/data.lmu';
import delimiters from '../../library/delimiters.lmu';
import exceptions from '../../library/exceptions.lmu';
import handlers from '../../library/handlers.lmu';
import hierarchy from '../../library/hierarchy.lmu';
import lists from '../../library/lists.lmu';
import reflection from '../../library/reflection.lmu';
import shift from '../../library/shift.lmu';
import state from '../../library/state.lmu';
import subcontinuations from '../../library/subcontinuations.lmu';
import undelimited from '../../library/undelimited.lmu';
import type { Declared } from './piece';
import { SourceFile } from './source-file';

export const LIBRARY_SCHEME = 'lmu-library';

const TOPICS = {
  data,
  lists,
  undelimited,
  delimiters,
  shift,
  subcontinuations,
  hierarchy,
  reflection,
  exceptions,
  state,
  handlers,
};

const FILES: ReadonlyMap<string, SourceFile> = new Map(
  Object.entries(TOPICS).map(([topic, text]) => {
    const uri = `${LIBRARY_SCHEME}:/${topic}.lmu`;
    return [uri, new SourceFile(uri, text, true)];
  }),
);

export interface Library {
  readonly files: readonly SourceFile[];
  /** By key. */
  readonly declared: ReadonlyMap<string, Declared>;
}

function libraryFrom(files: readonly SourceFile[]): Library {
  return { files, declared: new Map(files.flatMap(({ declared }) => [...declared])) };
}

const WHOLE = libraryFrom([...FILES.values()]);

/** The libraries of the calculi that do not have the whole. */
const SMALLER: Partial<Record<Calculus, Library>> = {};

export function libraryOf(calculus: Calculus): Library {
  return SMALLER[calculus] ?? WHOLE;
}

export function libraryFile(uri: string): SourceFile | undefined {
  return FILES.get(uri);
}

export function libraryText(uri: string): string | undefined {
  return FILES.get(uri)?.text;
}

export const BUILTINS: Readonly<Record<BuiltinName, { readonly source: string; readonly doc: string }>> = {
  print: {
    source: 'print v',
    doc: "Adds `v` as a line of the statement's output, a string without its quotes. Gives `()`.",
  },
  show: { source: 'show v', doc: 'The printed form of `v`, as a string.' },
  error: { source: 'error v', doc: 'Makes the statement stuck, with `v` as the cause.' },
  newPrompt: { source: 'newPrompt ()', doc: 'A prompt that differs from every other.' },
};
