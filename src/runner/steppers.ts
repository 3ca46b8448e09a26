import { Stepper } from '../calculus/run/stepper';
import { withoutSteps } from './derivations';
import type { Request } from './jobs';

const MOST_KEPT = 3;

/** From the least to the most recently used. */
const kept = new Map<string, Stepper>();

/** A stepper remembers the steps that it has made, so the worker keeps the latest few. One that throws is dropped. */
export function withStepper<Result>(request: Request<'step'>, work: (stepper: Stepper) => Result): Result {
  const key = JSON.stringify([request.key, request.choices]);
  const stepper = kept.get(key) ?? new Stepper(withoutSteps(request.program), request.choices);
  kept.delete(key);
  const result = work(stepper);
  kept.set(key, stepper);
  for (const old of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(old);
  return result;
}
