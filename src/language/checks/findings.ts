/** How a check in Langium's validation registry says more than a message. */
import type { ValidationChecks } from 'langium';
import type { LmuAstType } from '../generated/ast';
import type { Fix } from '../syntax/spans';
import type { Unknown } from './unknown';

export type Checks = ValidationChecks<LmuAstType>;

/** The `data` of a diagnostic. */
export interface Details {
  readonly fixes?: readonly Fix[];
  readonly unnecessary?: boolean;
  /** Advice on an unknown name depends on the whole file, and is added later. */
  readonly unknown?: Unknown;
}
