/** What the page says about a state. */
import type { Direction, Intent, StepperState, StepView } from '../../server/protocol/stepper';
import { count } from '../shared/wording';
import { atEnd } from './actions';

/** Such as "core step 3 of 7 of ", which the coarser step's rule completes. */
export function withinText({ level, step, within }: StepView): string | undefined {
  return within && `${level} step ${count(step - within.first + 1)} of ${count(within.last - within.first + 1)} of `;
}

/** Why the move fell short, and the move that goes on from there. */
export function noticeOf({
  view,
  intent,
  problem,
  watching,
}: StepperState): { text: string; goOn?: Intent } | undefined {
  if (!view) return { text: `Nothing to step through: ${problem}.` };
  if (view.short === 'nothing' && intent.to === 'out') return { text: 'This step is not inside a call.' };
  if (view.short === 'nothing' && intent.to === 'redex' && watching !== undefined) {
    const never = `“${watching}” is never the redex in this run, at the ${view.level} level.`;
    return { text: intent.first ? never : `“${watching}” is the redex at no ${sideOf(intent)} step.` };
  }
  if (view.short === 'nothing' && (intent.to === 'match' || intent.to === 'control')) {
    const side = sideOf(intent);
    return { text: intent.to === 'match' ? `No ${side} step has “${intent.text}”.` : `No ${side} control step.` };
  }
  if (view.short === 'time')
    return { text: `Not there yet: paused at step ${count(view.step)}.`, goOn: resumed(intent, view) };
  if (view.call?.left) return { text: `Control left the call of step ${count(view.call.step)} before it had a value.` };
  if (view.ended || (intent.to !== 'end' && view.step < view.reached)) return undefined;
  return { text: `No end after ${count(view.step)} steps.`, goOn: { to: 'end' } };
}

function sideOf({ direction }: { direction: Direction }): string {
  return direction === 1 ? 'later' : 'earlier';
}

function resumed(intent: Intent, { call }: StepView): Intent {
  if (call) return { to: 'over', call: call.step };
  return intent.to === 'redex' ? { ...intent, first: false } : intent;
}

/** For a screen reader, after each move. */
export function announcement(state: StepperState): string {
  const { view, answer } = state;
  const notice = noticeOf(state)?.text ?? '';
  if (!view) return notice;
  const redex = view.before.marks.find(({ role }) => role === 'redex');
  const on = redex ? ` on ${view.before.text.slice(redex.start, redex.end).slice(0, 200)}` : '';
  const what = atEnd(view) ? `the end, ${answer?.text ?? ''}` : `${view.rule ?? ''}${on}`;
  return `${notice} Step ${view.step}, ${view.level} level: ${what}`.trim();
}
