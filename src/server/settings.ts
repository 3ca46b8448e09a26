import { DEFAULT_SETTINGS, type Settings } from './protocol';

function field(section: unknown, name: string): unknown {
  return typeof section === 'object' && section !== null ? (section as Record<string, unknown>)[name] : undefined;
}

function positive(value: unknown, fallback: number): number {
  return typeof value === 'number' && value > 0 ? value : fallback;
}

/** Users type settings by hand, so whatever is missing or makes no sense takes its default. */
export function readSettings(section: unknown): Settings {
  const live = field(section, 'live');
  return {
    live: {
      enabled: field(live, 'enabled') !== false,
      steps: Math.ceil(positive(field(live, 'steps'), DEFAULT_SETTINGS.live.steps)),
      milliseconds: positive(field(live, 'milliseconds'), DEFAULT_SETTINGS.live.milliseconds),
    },
    run: { seconds: positive(field(field(section, 'run'), 'seconds'), DEFAULT_SETTINGS.run.seconds) },
    notation: field(section, 'notation') === 'unicode' ? 'unicode' : DEFAULT_SETTINGS.notation,
  };
}
