/** Lexical names that nothing uses. */
import type { Occurrence, Problem, Span } from '../workspace/analysis';

/** How a binder is judged if nothing uses it. */
export interface Purpose {
  /** Of a `let` or `case`. A parameter is often there only because the caller passes one. */
  readonly chosen?: boolean;
  /** `_` cannot stand here. */
  readonly needsName?: boolean;
  /** The value of a `let rec`, whose own uses do not count. */
  readonly own?: Span;
}

export function unusedBindings(binders: ReadonlyMap<Occurrence, Purpose>, all: readonly Occurrence[]): Problem[] {
  const unused = new Map(binders);
  for (const { binder, start } of all) {
    const own = binder && binders.get(binder)?.own;
    if (binder && !(own && own.start <= start && start < own.end)) unused.delete(binder);
  }
  return [...unused].map(([{ start, end, name, namespace }, { chosen, needsName }]) => {
    // A `^p` in a pattern also tests that the value is a prompt, which `_` would not.
    const tests = namespace === 'prompt';
    const fixes = [{ title: `Replace \`${name}\` with \`_\``, edits: [{ start, end, text: '_' }] }];
    return {
      start,
      end,
      severity: chosen && !tests ? 'warning' : 'hint',
      message: `\`${name}\` is never used`,
      unnecessary: true,
      ...(!needsName && !tests && { fixes }),
    };
  });
}
