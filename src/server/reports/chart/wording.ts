/** What a chart says of its lanes and marks. */
import { count } from '../../../calculus/program/budget';
import type { Chart, ChartMark, Lane } from '../../../calculus/trace/chart/chart-data';
import { answerText, oneLine } from '../answer';
import type { Glyph } from './shapes';

const LANE_CHARACTERS = 28;
const CAPTION_CHARACTERS = 16;
const TITLE_CHARACTERS = 200;

export const LEGEND: readonly (readonly [Glyph, string])[] = [
  ['capture', 'capture'],
  ['down', 'resumption'],
  ['unresumed', 'never resumed'],
  ['drop', 'dropped'],
  ['print', 'print'],
  ['end', 'result'],
];

export function laneName({ label, depth }: Lane): string {
  return oneLine(label, LANE_CHARACTERS) + (depth > 0 ? `, depth ${String(depth)}` : '');
}

/** Beside the mark. */
export function captionOf({ kind, text, name }: ChartMark): string {
  if (kind !== 'capture' && kind !== 'drop' && kind !== 'print') return '';
  return oneLine(text, CAPTION_CHARACTERS) + (name ? ` ${name}` : '');
}

/** For its tooltip, and for a screen reader. */
export function titleOf(mark: ChartMark, chart: Chart): string {
  return oneLine(`Step ${String(mark.step)}: ${happening(mark, chart)}`, TITLE_CHARACTERS);
}

function happening(mark: ChartMark, { lanes, marks, answer, note }: Chart): string {
  const { text, name, resumptions = 0 } = mark;
  switch (mark.kind) {
    case 'enter':
      return `enters ${lanes[mark.to]?.label ?? ''}`;
    case 'return':
      return `returns from ${lanes[mark.from]?.label ?? ''}`;
    case 'capture': {
      const fate = resumptions === 0 ? 'no resumption' : count(resumptions, 'resumption');
      return `${text} captures ${name ?? 'a context'}, with ${fate}${note ? ' so far' : ''}`;
    }
    case 'resume': {
      const capture = marks[mark.capture ?? -1];
      return `resumes ${capture?.name ?? 'the context'} of step ${String(capture?.step)}`;
    }
    case 'drop':
      return `${text} drops a context`;
    case 'print':
      return `prints ${text}`;
    case 'end':
      return answer ? answerText(answer) : 'the end';
  }
}
