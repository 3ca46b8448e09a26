/** Finds the definitions that an answer is, by reducing each of them as the statement was reduced. */
import type { Program } from '../../calculus/program/program';
import type { Answer } from '../../calculus/program/results';
import type { Analysis, DefinitionsInSight, Statement } from '../../language';
import type { Limits } from '../../runner/jobs';
import type { Runner } from '../../runner/runner';
import { wasStopped } from './targets';

/** For each definition. Steps decide, so that the names are the same on a busy machine; the time is a backstop. */
const LIMITS: Limits = { steps: 1000, milliseconds: 100 };

type Theory = Program['by'];

/** An `eval` does not go under a λ, so a function that it gives is compared with the textbook's normal forms. */
function theoryOf({ kind, by = 'beta' }: Statement): Theory {
  return kind === 'reduce' ? by : 'beta';
}

export class DefinitionNames {
  private inSight: DefinitionsInSight | undefined;
  /** For each theory, by fingerprint. A definition with no normal form has no key. */
  private readonly keys = new Map<Theory, Map<string, string | undefined>>();
  /** For each theory that the latest text needs, by key. */
  private readonly names = new Map<Theory, Map<string, string[]>>();

  /** After an edit, no name is known until `learn` is called again. */
  forget(): void {
    this.names.clear();
  }

  named(statement: Statement, answer: Answer): Answer {
    const { normalForm } = answer;
    if (normalForm?.key === undefined) return answer;
    return {
      ...answer,
      normalForm: { ...normalForm, names: this.names.get(theoryOf(statement))?.get(normalForm.key) },
    };
  }

  /** The names of the definitions that have not changed are known as soon as this returns. */
  async learn(statement: Statement, analysis: Analysis, runner: Runner, signal: AbortSignal): Promise<void> {
    const by = theoryOf(statement);
    if (this.names.has(by)) return;
    if (this.names.size === 0) this.inSight = analysis.definitionsInSight(this.inSight);
    const definitions = this.inSight?.all ?? [];
    const old = this.keys.get(by);
    const kept = definitions.filter(({ fingerprint }) => old?.has(fingerprint));
    const keys = new Map(kept.map(({ fingerprint }) => [fingerprint, old?.get(fingerprint)]));
    this.keys.set(by, keys);
    const gather = (): void => {
      const names = new Map<string, string[]>();
      for (const { name, fingerprint } of definitions) {
        const key = keys.get(fingerprint);
        if (key !== undefined) names.set(key, [...(names.get(key) ?? []), name]);
      }
      this.names.set(by, names);
    };
    gather();

    const missing = definitions.filter(({ fingerprint }) => !keys.has(fingerprint));
    if (missing.length === 0) return;
    const requests = missing.map((each) => ({ program: each.program(by), notation: 'ascii' as const }));
    await runner.runEach('answer', requests, { limits: LIMITS, signal }, ({ response }, index) => {
      const key = response.output.length === 0 ? response.normalForm?.key : undefined;
      const fingerprint = missing[index]?.fingerprint;
      if (fingerprint !== undefined && !wasStopped(response)) keys.set(fingerprint, key);
    });
    if (!signal.aborted) gather();
  }
}
