/** Makes JavaScript functions of generated text. For a short run, the engine's compiling is most of the time. */
import type { Entry } from './values';

type Maker = (...values: unknown[]) => Entry;

const KEPT = { texts: 2000, characters: 20_000 };

const makers = new Map<string, Maker>();
let serial = 0;

/** `parameters` are read with no test that they have been set, unlike the language's constants. */
function make(parameters: string, text: string): Maker {
  return new Function(parameters, `"use strict"; ${text}`) as Maker;
}

/** The engine compiles this afresh, and can specialise it to its constants and to what it meets. */
export function ownMaker(parameters: string, text: string): Maker {
  return make(parameters, `${text} // ${String(serial++)}`);
}

/** Shared by all code that reads alike but for its variables' numbers, in any statement. It holds nothing of a run. */
export function sharedMaker(parameters: string, written: string): Maker {
  if (written.length > KEPT.characters) return make(parameters, written);
  const names = new Map<string, string>();
  const text = written.replace(/\bv\d+/g, (name) => {
    const renamed = names.get(name) ?? `v${String(names.size)}`;
    names.set(name, renamed);
    return renamed;
  });
  const key = `${parameters}\n${text}`;
  let maker = makers.get(key);
  if (!maker) {
    if (makers.size >= KEPT.texts) makers.clear();
    maker = make(parameters, text);
    makers.set(key, maker);
  }
  return maker;
}
