/** The standard library, which is bundled as text. Its statements are parsed when they are first used. */
import type { Calculus } from '../../calculus/program/program';
import { DEFAULT_CALCULUS } from '../checks/calculi';
import type { Declared } from './cached-statement';
import { SourceFile } from './source-file';
import data from '../../../library/data.lmu';
import delimiters from '../../../library/delimiters.lmu';
import exceptions from '../../../library/exceptions.lmu';
import handlers from '../../../library/handlers.lmu';
import hierarchy from '../../../library/hierarchy.lmu';
import hat from '../../../library/lambda_mu_hat.lmu';
import tp from '../../../library/lambda_mu_tp.lmu';
import tp0 from '../../../library/lambda_mu_tp_0.lmu';
import lists from '../../../library/lists.lmu';
import reflection from '../../../library/reflection.lmu';
import shift from '../../../library/shift.lmu';
import state from '../../../library/state.lmu';
import subcontinuations from '../../../library/subcontinuations.lmu';
import undelimited from '../../../library/undelimited.lmu';

export const LIBRARY_SCHEME = 'lmu-library';

export interface Library {
  readonly files: readonly SourceFile[];
  /** By key. */
  readonly declared: ReadonlyMap<string, Declared>;
}

/** `calculus` is the one in which the files are read when they are opened on their own. */
function bundled(calculus: Calculus, texts: Readonly<Record<string, string>>): SourceFile[] {
  return Object.entries(texts).map(
    ([path, text]) => new SourceFile(`${LIBRARY_SCHEME}:/${path}.lmu`, text, true, undefined, calculus),
  );
}

function libraryFrom(...groups: readonly SourceFile[][]): Library {
  const files = groups.flat();
  return { files, declared: new Map(files.flatMap(({ declared }) => [...declared])) };
}

const PURE = bundled(DEFAULT_CALCULUS, { data, lists });
const UNDELIMITED = bundled(DEFAULT_CALCULUS, { undelimited });
const EXCEPTIONS = bundled(DEFAULT_CALCULUS, { exceptions });
const CAPTURING = bundled(DEFAULT_CALCULUS, { delimiters, shift, subcontinuations, hierarchy, reflection });
const EFFECTS = bundled(DEFAULT_CALCULUS, { state, handlers });
// A text that builds on `shift` or `shift0` is a file of its own for each encoding, so a name in a file has one meaning.
const TP = bundled('lambda_mu_tp', { lambda_mu_tp: tp, 'lambda_mu_tp/reflection': reflection });
const HAT = bundled('lambda_mu_hat', { lambda_mu_hat: hat });
const TP_0 = bundled('lambda_mu_tp_0', { lambda_mu_tp_0: tp0, 'lambda_mu_tp_0/hierarchy': hierarchy });

const LIBRARIES: Readonly<Record<Calculus, Library>> = {
  lambda: libraryFrom(PURE),
  lambda_mu: libraryFrom(PURE, UNDELIMITED),
  lambda_mu_tp: libraryFrom(PURE, UNDELIMITED, TP),
  lambda_mu_hat: libraryFrom(PURE, UNDELIMITED, TP, HAT, EXCEPTIONS),
  lambda_mu_tp_0: libraryFrom(PURE, UNDELIMITED, TP, TP_0),
  lambda_mu_hat_0: libraryFrom(PURE, UNDELIMITED, CAPTURING, EXCEPTIONS, EFFECTS),
  lambda_dynamic: libraryFrom(PURE),
};

const FILES: ReadonlyMap<string, SourceFile> = new Map(
  Object.values(LIBRARIES).flatMap(({ files }) => files.map((file) => [file.uri, file] as const)),
);

export const LIBRARY_URIS: readonly string[] = [...FILES.keys()];

export function libraryOf(calculus: Calculus): Library {
  return LIBRARIES[calculus];
}

export function libraryFile(uri: string): SourceFile | undefined {
  return FILES.get(uri);
}

export function libraryText(uri: string): string | undefined {
  return FILES.get(uri)?.text;
}
