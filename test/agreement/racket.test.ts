import { execFileSync, spawnSync } from 'node:child_process';
import { beforeAll, describe, expect, test } from 'vitest';
import { programsOf } from '../support/programs';
import { fastAnswer } from '../support/running';
import { type Family, LMU, RACKET, controlPrograms } from './control-programs';
import { runs } from '../support/runs';

const COUNT = runs(120, 400);
const MOST_RESUMPTIONS = 200;
/** Ample for one pass over a program's text, which is the most that can run between two resumptions. */
const STEPS_PER_RESUMPTION = 500;

const FAMILIES = [
  { delimiters: ['reset', 'prompt'], captures: ['shift', 'control'] },
  { delimiters: ['reset0', 'prompt0'], captures: ['shift0', 'control0'] },
];

function inRacket() {
  const input = FAMILIES.flatMap((family) => controlPrograms(family, RACKET, COUNT)).join('\n');
  const oracle = ['test/agreement/oracle.rkt', `${MOST_RESUMPTIONS}`];
  const lines = execFileSync('racket', oracle, { input, encoding: 'utf8' }).trim().split('\n');
  return lines.map((line) => line.split(' ')).map(([outcome, resumed]) => ({ outcome, resumed: Number(resumed) }));
}

/** The programs on which lmu differs. A resumption takes a step, so where Racket gave up, so few steps cannot do. */
function differences(family: Family, expected: ReturnType<typeof inRacket>) {
  const texts = controlPrograms(family, LMU, COUNT);
  return programsOf(texts.map((text) => `eval ${text}`).join('\n')).flatMap((program, index) => {
    const { outcome: racket, resumed } = expected[index];
    const answer = fastAnswer(program, racket === 'limit' ? MOST_RESUMPTIONS : (resumed + 1) * STEPS_PER_RESUMPTION);
    const lmu = answer.status === 'value' ? answer.value : answer.status;
    return lmu === racket ? [] : { program: texts[index], lmu, racket };
  });
}

const missing = spawnSync('racket', ['--version']).error !== undefined;

describe.skipIf(missing && process.env.CI !== 'true')('against racket/control, which needs `racket` on PATH', () => {
  let results: ReturnType<typeof inRacket>;
  beforeAll(() => {
    results = inRacket();
  });

  describe.each(FAMILIES)('$captures', (family) => {
    const index = FAMILIES.indexOf(family);
    const expected = () => results.slice(index * COUNT, (index + 1) * COUNT);
    const integers = () => expected().filter(({ outcome }) => /^-?\d+$/.test(outcome));

    test('every program has the same integer answer, or is stuck in both, or goes on in both', () => {
      expect(expected()).toHaveLength(COUNT);
      expect(differences(family, expected())).toEqual([]);
    });

    test('most programs have an answer, many after several resumptions, and some are stuck', () => {
      expect(integers().length / COUNT).toBeGreaterThan(0.6);
      expect(integers().filter(({ resumed }) => resumed >= 3).length / COUNT).toBeGreaterThan(0.3);
      expect(expected().filter(({ outcome }) => outcome === 'stuck').length / COUNT).toBeGreaterThan(0.03);
    });

    test.each([
      ['each other', family.captures.toReversed()],
      ["the other family's", FAMILIES[1 - index].captures],
    ])('many answers change when the operators are swapped for %s', (_, captures) => {
      const changed = differences({ ...family, captures }, expected()).filter(
        ({ lmu, racket }) => ![lmu, racket].includes('limit'),
      );
      expect(changed.length / COUNT).toBeGreaterThan(0.15);
    });
  });
});
