import { DEFAULT_SETTINGS, type Settings } from '../protocol';

function field(section: unknown, name: string): unknown {
  return typeof section === 'object' && section !== null ? (section as Record<string, unknown>)[name] : undefined;
}

function positive(value: unknown, fallback: number): number {
  return typeof value === 'number' && value > 0 ? value : fallback;
}

/** Users type settings by hand, so whatever is missing or makes no sense is taken from `base`. */
export function readSettings(section: unknown, base: Settings = DEFAULT_SETTINGS): Settings {
  const live = field(section, 'live');
  const [enabled, notation] = [field(live, 'enabled'), field(section, 'notation')];
  const hints = field(field(section, 'derivations'), 'hints');
  return {
    live: {
      enabled: typeof enabled === 'boolean' ? enabled : base.live.enabled,
      steps: Math.ceil(positive(field(live, 'steps'), base.live.steps)),
      milliseconds: positive(field(live, 'milliseconds'), base.live.milliseconds),
    },
    run: { seconds: positive(field(field(section, 'run'), 'seconds'), base.run.seconds) },
    notation: notation === 'unicode' || notation === 'ascii' ? notation : base.notation,
    derivations: { hints: typeof hints === 'boolean' ? hints : base.derivations.hints },
  };
}
