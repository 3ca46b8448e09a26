/**
 * The one switch between the suite's sizes. `npm test` is short. `LMU_RUNS=long`, as in CI, lengthens the property
 * runs and adds the few very long cases. `LMU_RUNS=450` adds those cases too, and makes every `runs` give 450.
 * The seeds are the same at every size, so what fails in a short run fails in a long one.
 */
const setting = process.env.LMU_RUNS ?? '';

if (!/^(|long|[1-9]\d*)$/.test(setting)) throw new Error(`LMU_RUNS must be "long" or a count, not "${setting}"`);

export const LONG = setting !== '';

/** How many cases a property tries. State what the cases must cover as a share of this. */
export const runs = (short: number, long: number) => (setting === 'long' ? long : LONG ? Number(setting) : short);
