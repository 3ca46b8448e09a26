import type { CancellationToken, Location, ServerCapabilities } from 'vscode-languageserver';
import { STATEMENT, type Place } from '../../calculus/terms/terms';
import type { Limits } from '../../runner/jobs';
import type { Services } from './feature';
import { type PanelTarget, withPanelTarget } from './panel-target';
import { watchedAt } from './trace-to-here';
import { locationIn } from './locations';
import type { StepParams, StepResult } from '../protocol/stepper';
import { answerText, verdictOf } from '../reports/answer';
import { cancellable } from '../execution/runners';
import type { Source } from '../workspace/source';
import type { Target } from '../execution/targets';
import { capabilitiesOf } from '../../calculus/program/capabilities';

/** One request's share. A move that needs more stops short, and the user may go on. */
const REQUEST_LIMITS: Limits = { steps: 100_000, milliseconds: 1000 };

/** One step of a statement or a selected term, with all that the stepper shows of it. */
export function stepper(services: Services): ServerCapabilities {
  const { connection, client } = services;
  const failed: StepResult = { problem: 'lmu could not make this step; the log of its server says why' };
  connection.onRequest(
    'lmu/step',
    client.guarded(failed, (params: StepParams, token: CancellationToken) =>
      cancellable([token], (signal) =>
        withPanelTarget(services, params, (panelTarget) => step(services, panelTarget, params, signal)),
      ),
    ),
  );
  return {};
}

async function step(
  services: Services,
  { source, target, program }: PanelTarget,
  params: StepParams,
  signal: AbortSignal,
): Promise<StepResult> {
  const { level, notation, width, move, hidden, listing, watch, choices = [] } = params;
  const found = watch && watchedAt(services.documents, watch);
  // Every statement counts its places from its own start, so those of another would match by chance.
  const own =
    found?.place.owner !== STATEMENT ||
    (target.whole && found.statement.start === target.start && watch?.uri === params.uri);
  const watched = own ? found : undefined;
  const asked = { level, notation, width, move, hidden, listing, watched: watched?.place };
  const request = { key: keyOf(source, target), program, choices, view: asked };
  const { response: view } = await services.runners.stepper.run('step', request, { limits: REQUEST_LIMITS, signal });
  if ('status' in view) return { problem: view.status === 'value' ? answerText(view) : view.message };
  const answer = view.answer && {
    text: answerText(view.answer),
    status: view.answer.status,
    holds: verdictOf(view.answer),
  };
  return {
    view,
    answer,
    version: request.key,
    reducing: capabilitiesOf(program).choosesRedexes,
    redex: view.place && locate(services, source, target, view.place),
    watching: watched?.text,
  };
}

/** It stays the same while the target only moves. */
export function keyOf({ analysis }: Source, { statement, start, end }: Target): string {
  const offset = start - (statement?.start ?? 0);
  return JSON.stringify([analysis.uri, statement?.fingerprint, offset, analysis.text.slice(start, end)]);
}

function locate(services: Services, source: Source, target: Target, place: Place): Location | undefined {
  const { analysis } = source;
  const subterm = target.whole ? undefined : analysis.subtermIn(target);
  const location =
    subterm && 'locate' in subterm
      ? subterm.locate(place)
      : target.statement && analysis.locate(place, target.statement);
  return location && locationIn(services, source, location);
}
