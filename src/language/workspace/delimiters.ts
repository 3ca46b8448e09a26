/** The delimiters that a document's statements can use. */
import { bindingIn } from '../../calculus/program/delimiters';
import type { Delimiter, Macro } from '../../calculus/program/program';
import { SUGAR, TRY } from '../../calculus/program/sugar';
import type { Term } from '../../calculus/terms/terms';
import { FORMS, has } from '../checks/calculi';
import type { FileScopes } from './file-scopes';
import type { SourceFile } from './source-file';

/** A chain of macros may be longer than the host's stack. */
const DEEPEST_MACRO = 50;

type Binding = ReturnType<typeof bindingIn>;

/** For each macro's body: what it binds, which stays true while the macros in it bind what they did. */
const findings = new WeakMap<Term, { readonly binding: Binding; readonly inner: ReadonlyMap<string, Binding> }>();

export class Delimiters {
  private readonly bindings = new Map<string, Binding>();
  private everyOne: readonly Delimiter[] | undefined;
  private usersOwn: readonly Delimiter[] | undefined;
  private digest: string | undefined;

  /** If `rough`, it knows of none, and so reads no macro. */
  constructor(
    readonly scopes: FileScopes,
    readonly rough = false,
  ) {
    if (rough) [this.everyOne, this.digest] = [[], ':rough'];
  }

  get all(): readonly Delimiter[] {
    const { calculus } = this.scopes.document;
    return (this.everyOne ??= [
      ...this.own,
      ...this.scopes.reachedFiles.flatMap((file) => (file.library ? this.declaredIn(file) : [])),
      ...[...SUGAR.values()]
        .filter(({ id }) => has(calculus, id === TRY ? FORMS.try : FORMS.alloc))
        .flatMap(({ id, name }) => this.describe(id, name, [])),
    ]);
  }

  /** Changes when the user's own delimiters do, which a statement's message may name without reaching them. */
  get fingerprint(): string {
    if (this.digest !== undefined) return this.digest;
    // It is part of every statement's fingerprint, so it must be short.
    let hash = 0;
    for (const { name, prompt } of this.own) {
      for (const letter of `${name} ${prompt} `) hash = (Math.imul(hash, 31) + letter.charCodeAt(0)) | 0;
    }
    return (this.digest = `:${hash}`);
  }

  private get own(): readonly Delimiter[] {
    return (this.usersOwn ??= this.scopes.reachedFiles.flatMap((file) => (file.library ? [] : this.declaredIn(file))));
  }

  private declaredIn(file: SourceFile): Delimiter[] {
    return this.scopes.macrosIn(file).flatMap(({ macro, index }) => {
      const neighbours = [index - 1, index + 1].flatMap((each) => file.statements[each]?.content.definition?.id ?? []);
      return this.describe(macro.id, macro.name, neighbours);
    });
  }

  private describe(id: string, name: string, neighbours: readonly string[]): Delimiter[] {
    const binding = this.bindingOf(id);
    return binding ? [{ id, name, neighbours, ...binding }] : [];
  }

  private readonly bindingOf = (id: string, depth = 0): Binding => {
    if (!this.bindings.has(id) && depth < DEEPEST_MACRO) {
      // A macro that uses itself finds this entry.
      this.bindings.set(id, undefined);
      const macro = SUGAR.get(id) ?? this.macro(id);
      this.bindings.set(id, macro && this.bindingIn(macro, depth + 1));
    }
    return this.bindings.get(id);
  };

  private bindingIn(macro: Pick<Macro, 'body' | 'parameters'>, depth: number): Binding {
    const known = findings.get(macro.body);
    if (known && [...known.inner].every(([id, binding]) => this.bindingOf(id, depth) === binding)) return known.binding;
    const inner = new Map<string, Binding>();
    const binding = bindingIn(macro, (id) => inner.set(id, this.bindingOf(id, depth)).get(id));
    findings.set(macro.body, { binding, inner });
    return binding;
  }

  private macro(id: string): Pick<Macro, 'body' | 'parameters'> | undefined {
    const declared = this.scopes.entity(id);
    const code = declared?.cached.link(this.scopes.scopeFor(declared.cached)).lowered;
    return code?.body && code.parameters && code.problems.length === 0
      ? { body: code.body, parameters: code.parameters }
      : undefined;
  }
}
