/** Which control forms have types with effects, and which prompts a statement uses. Operators are known by shape alone. */
import { present } from '../algorithms/recursion';
import { SUGAR } from '../program/sugar';
import type { Evaluation } from '../runtime/evaluation';
import { Stuck } from '../runtime/faults';
import type { Node, Term } from '../terms/terms';
import { descendants } from '../terms/tree';
import type { Subject } from './checker';
import { Environments } from './environments';

/** Throws `Stuck` at the first form that is not covered. */
export function environmentsFor(subjects: readonly Subject[], evaluation: Evaluation): Environments {
  const prompts = new Set<string>();
  let delimiter: string | undefined;
  // The user's own code comes first, so that a message names what they wrote.
  for (const subject of subjects.toSorted((a, b) => Number(!!a.library) - Number(!!b.library))) {
    for (const node of descendants(subject.term)) {
      const prompt = promptAt(node);
      if (!prompt) continue;
      const reason = whyNotCovered(node, prompt, delimiter);
      if (reason) {
        const message = `types with effects do not cover \`${operatorAt(node, subject, evaluation)}\`: ${reason}`;
        throw new Stuck(message, node.place ?? subject.place);
      }
      prompts.add(nameOf(prompt));
      if (node.kind === 'capture') delimiter = nameOf(prompt);
    }
  }
  return new Environments(prompts, delimiter);
}

export function nameOf(prompt: Term): string {
  return prompt.kind === 'prompt' ? prompt.name : '';
}

function promptAt(node: Node): Term | undefined {
  if (node.kind === 'binder' || node.kind === 'capture') return node.prompt;
  return node.kind === 'send' && node.target.kind === 'dynamic' ? node.target.prompt : undefined;
}

function whyNotCovered(node: Node, prompt: Term, delimiter: string | undefined): string | undefined {
  if (prompt.kind !== 'prompt')
    return 'its prompt is a value, such as a parameter or one from `newPrompt`, and not a name';
  if (node.kind === 'binder' && node.keyword === 'mu_r') return 'its continuation has no delimiter of its own';
  if (node.kind !== 'capture') return undefined;
  const { body } = node;
  if (body.kind !== 'binder' || body.keyword === 'mu_r' || nameOf(body.prompt) !== prompt.name)
    return 'it goes on outside the binder that it captures up to';
  if (delimiter !== undefined && delimiter !== prompt.name)
    return `it captures up to ${prompt.name}, and the statement also captures up to ${delimiter}`;
  return undefined;
}

/** What the user wrote that brought this form. */
function operatorAt(node: Node, subject: Subject, { program }: Evaluation): string {
  let outermost = node.origin;
  while (outermost?.outer) outermost = outermost.outer;
  const id = node.place?.callee ?? outermost?.id;
  const named = subject.called ?? (id && (program.declarations.get(id) ?? SUGAR.get(id))?.name) ?? subject.name;
  if (named) return outermost?.spelling === 'infix' ? '$' : named;
  return node.kind === 'binder'
    ? node.keyword
    : `[${nameOf(present(promptAt(node))) || '^p'}]${node.kind === 'capture' ? '_0' : ''}`;
}
