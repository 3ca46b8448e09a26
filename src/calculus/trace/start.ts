import type { Evaluation } from '../evaluation';
import { StateStop } from '../machine/state-stop';
import { TermStop } from '../machine/term-stop';
import type { Level } from '../results';
import type { Stop } from './stop';

export function firstStop(evaluation: Evaluation, level: Level): Stop {
  return level === 'machine' ? StateStop.start(evaluation) : TermStop.start(evaluation, level);
}
