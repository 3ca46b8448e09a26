import { answer } from '../calculus/run/run';
import { chart } from '../calculus/run/chart';
import type { Budget } from '../calculus/program/budget';
import { cpsOfFile, cpsOfStatement } from '../calculus/translations/cps/images';
import { needAsControl, needAsControlOfFile } from '../calculus/translations/need-as-control/translation';
import { reductionGraph } from '../calculus/trace/reduction/graph';
import { trace } from '../calculus/run/trace';
import { fileWithoutSteps, withEquationsOnly, withoutHelp, withoutSteps } from './derivations';
import type { JobKind, Part, Request, Response } from './jobs';
import { inParts } from './parts';
import { withStepper } from './steppers';

/** What a worker does for each kind of job. */
export const HANDLERS: {
  readonly [K in JobKind]: (request: Request<K>, budget: Budget, report: (part: Part) => void) => Response<K>;
} = {
  answer: ({ program, notation, hints = true }, budget) => {
    const found = answer(program, budget, notation);
    return hints ? found : withoutHelp(found);
  },
  chart: ({ program, notation }, budget) => chart(withoutSteps(program), notation, budget),
  cpsOfFile: ({ file, options }, budget) =>
    cpsOfFile({ ...file, statements: file.statements.map(withEquationsOnly) }, options, budget),
  cpsOfStatement: ({ program, options }, budget) => cpsOfStatement(withEquationsOnly(program), options, budget),
  graph: ({ program, options }, budget) => reductionGraph(withoutSteps(program), options, budget),
  needAsControl: ({ program, options }, budget) => needAsControl(withoutSteps(program), options, budget),
  needAsControlOfFile: ({ file, options }, budget) => needAsControlOfFile(fileWithoutSteps(file), options, budget),
  step: (request, budget) => withStepper(request, (stepper) => stepper.view(request.view, budget)),
  trace: ({ program, options, streamed }, budget, report) =>
    streamed
      ? inParts(budget, report, (...given) => trace(withoutSteps(program), options, ...given))
      : trace(withoutSteps(program), options, budget),
};
