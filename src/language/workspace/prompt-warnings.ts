/** Warns where a statement is sure to reach a prompt that nothing binds. */
import { delimiterFor, writtenFor } from '../../calculus/program/delimiters';
import type { Delimiter } from '../../calculus/program/program';
import { SUGAR, TRY } from '../../calculus/program/sugar';
import type { Delimiters } from './delimiters';
import { STATEMENT } from '../../calculus/terms/terms';
import type { Place, Term } from '../../calculus/terms/terms';
import type { Analysis } from './analysis';
import type { Fix, Problem, Span } from '../syntax/spans';
import { nearest } from '../checks/near';
import type { LinkedStatement } from './cached-statement';
import type { FileScopes } from './file-scopes';
import type { DocumentStatement } from './document-statement';
import { TOP_LEVEL } from '../prompt-flow/abstract';
import { findUnbound } from '../prompt-flow/certain-path';
import type { Unbound } from '../prompt-flow/certain-path';
import type { Definitions } from '../prompt-flow/definitions';

const LONGEST_CHAIN = 8;

/** A finding stays true until the statement's revision changes. */
const findings = new WeakMap<LinkedStatement, { readonly revision: number; readonly unbound: Unbound | undefined }>();

export function promptWarnings(
  statements: readonly DocumentStatement[],
  analysis: Pick<Analysis, 'locate' | 'uri'>,
  scopes: FileScopes,
  definitions: Definitions,
  delimiters: Delimiters,
): Problem[] {
  const problems: Problem[] = [];
  for (const statement of statements) {
    const { node } = statement;
    if (node.bindsItsPrompts) continue;
    const { linked, revision, culprit } = node;
    const { query } = linked.lowered;
    node.bindsItsPrompts = true;
    if (query?.verb !== 'eval' || query.by !== 'value' || query.expected?.kind === 'stuck' || culprit) continue;
    // A derivation may stop before it reaches the prompt.
    if (query.derivation) continue;
    let finding = findings.get(linked);
    if (finding?.revision !== revision) {
      const quiet = definitions.isQuiet(query.term, TOP_LEVEL);
      finding = { revision, unbound: quiet ? undefined : findUnbound(query.term, definitions) };
      findings.set(linked, finding);
    }
    node.bindsItsPrompts = !finding.unbound;
    if (finding.unbound) problems.push(warning(finding.unbound, query.term, statement, analysis, scopes, delimiters));
  }
  return problems;
}

function warning(
  { prompt, command, calls, bound, given }: Unbound,
  whole: Term,
  statement: DocumentStatement,
  analysis: Pick<Analysis, 'locate' | 'uri'>,
  scopes: FileScopes,
  delimiters: Delimiters,
): Problem {
  const here = (place: Place | undefined): Span | undefined => {
    const location = place && analysis.locate(place, statement);
    return location?.uri === analysis.uri ? { start: location.start, end: location.end } : undefined;
  };
  // Library code has no places, and how the library calls itself is of no help here.
  const written = calls.filter(({ place }, i) => place && calls.findIndex((other) => other.place === place) === i);
  const names = written.map(({ name }) => name);
  const chain = names.length > LONGEST_CHAIN ? [...names.slice(0, 4), '…', ...names.slice(-3)] : names;
  const at = [written[0]?.place, command.place].find((place) => place?.owner === STATEMENT);
  const operator = written.findLast(({ id }) => !SUGAR.has(id));
  const delimiter = operator && delimiterFor(delimiters.all, operator.id, prompt.name, given);
  const around = delimiter && writtenFor(delimiter, prompt.name);

  const fixes: Fix[] = [];
  const [term, name, near] = [here(whole.place), here(prompt.place), nearest(prompt.name, bound)];
  if (name && near) fixes.push({ title: `Change ${prompt.name} to ${near}`, edits: [{ ...name, text: near }] });
  const wrapping = delimiter ? wrappingIn(delimiter, prompt.name) : undefined;
  const plainReset = prompt.name === '^tp' && scopes.visible.find('reset')?.cached.library;
  const [opening, closing] = wrapping ?? (plainReset ? ['reset (', ')'] : []);
  if (term && opening && closing) {
    const edits = [
      { start: term.start, end: term.start, text: opening },
      { start: term.end, end: term.end, text: closing },
    ];
    fixes.push({ title: `Wrap in ${wrapping ? around : 'reset'}`, edits });
  }
  const through = chain.length > 1 ? `: ${chain.join(' → ')}` : '';
  return {
    ...(here(at) ?? statement.keyword),
    severity: 'warning',
    message: around
      ? `\`${operator.name}\` needs \`${around}\` around it, and nothing here binds ${prompt.name}${through}`
      : chain.length > 0
        ? `nothing around this call binds ${prompt.name}, which it needs: ${chain.join(' → ')}`
        : `nothing around this command binds ${prompt.name}`,
    fixes,
    related: written.slice(1, LONGEST_CHAIN).flatMap(({ name: callee, place }, index) => {
      const location = place && analysis.locate(place, statement);
      return location ? { location, message: `${names[index] ?? ''} calls ${callee} here` } : [];
    }),
  };
}

/** The text before and after a term, unless the delimiter needs an argument that only the user knows. */
function wrappingIn(delimiter: Delimiter, prompt: string): [string, string] | undefined {
  if (delimiter.id === TRY) return ['try ', ` handle ${prompt} e => e`];
  const needed = typeof delimiter.prompt === 'string' ? 1 : 2;
  const isSimple = delimiter.arity === needed && delimiter.prompt !== 1;
  return isSimple ? [`${writtenFor(delimiter, prompt)} (`, ')'] : undefined;
}
