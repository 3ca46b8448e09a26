/** What the page says about a state. */
import type { Intent, StepperState, StepView } from '../../server/protocol/stepper';
import { count } from '../shared/wording';
import { atEnd } from './actions';

/** Such as "core step 3 of 7 of ", which the coarser step's rule completes. */
export function withinText({ level, step, within }: StepView): string | undefined {
  return within && `${level} step ${count(step - within.first + 1)} of ${count(within.last - within.first + 1)} of `;
}

/** Why the move fell short, and the move that goes on from there. */
export function noticeOf({ view, intent, problem }: StepperState): { text: string; goOn?: Intent } | undefined {
  if (!view) return { text: `Nothing to step through: ${problem}.` };
  if (view.short === 'nothing' && 'direction' in intent) {
    const side = intent.direction === 1 ? 'later' : 'earlier';
    return { text: intent.to === 'match' ? `No ${side} step has “${intent.text}”.` : `No ${side} control step.` };
  }
  if (view.short === 'time') return { text: `Not there yet: paused at step ${count(view.step)}.`, goOn: intent };
  if (view.ended || (intent.to !== 'end' && view.step < view.reached)) return undefined;
  return { text: `No end after ${count(view.step)} steps.`, goOn: { to: 'end' } };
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
