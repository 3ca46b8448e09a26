import { expect, test } from 'vitest';
import { runs } from '../support/runs';
import { budget } from '../support/running';
import { decided, flawOf } from './deciding';
import { LAWS } from './laws';

const OPEN_STEPS = runs(3000, 1_000_000);

test.each(LAWS)('in $heading, $equation: $verdict', ({ verdict, preamble, by, equation }) => {
  const found = decided(`${preamble}reduce ${by} ${equation}`, budget(verdict === 'open' ? OPEN_STEPS : Infinity));
  expect(found).toMatchObject({ verdict: verdict === 'open' ? 'undecided' : verdict });
  if (found.verdict !== 'fails') return;
  if (found.counterexample) expect(flawOf(found.counterexample, preamble, by)).toBeUndefined();
  else expect(found.message).toContain('different normal forms');
});
