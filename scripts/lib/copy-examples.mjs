import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { readJson } from './project.mjs';

/** Holds the hash of each example as it was last copied, which tells an edited copy from an old one. */
const RECORD = '.copied.json';

/**
 * Brings a copy of the examples up to date, except for the files that the user has edited or added.
 * @param {string} originals
 * @param {string} copies
 * @returns {string[]} The edited files whose originals have changed since they were copied.
 */
export function copyExamples(originals, copies) {
  const record = readRecord(path.join(copies, RECORD));
  const names = readdirSync(originals, { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.lmu'));
  const behind = [];
  for (const name of names) {
    const [original, copy] = [path.join(originals, name), path.join(copies, name)];
    const [wanted, found] = [hashOf(original), hashOf(copy)];
    if (found !== undefined && found !== wanted && found !== record.get(name)) {
      if (wanted !== record.get(name)) behind.push(name);
      continue;
    }
    mkdirSync(path.dirname(copy), { recursive: true });
    if (found !== wanted) writeFileSync(copy, readFileSync(original));
    record.set(name, wanted);
  }
  for (const [name, hash] of record) {
    if (names.includes(name)) continue;
    if (hashOf(path.join(copies, name)) === hash) rmSync(path.join(copies, name));
    record.delete(name);
  }
  writeFileSync(path.join(copies, RECORD), JSON.stringify(Object.fromEntries(record), null, 2));
  return behind;
}

/** @param {string} file */
function hashOf(file) {
  return existsSync(file) ? createHash('sha256').update(readFileSync(file)).digest('hex') : undefined;
}

/**
 * Without a record, every copy that differs counts as edited, so nothing is lost.
 * @param {string} file
 * @returns {Map<string, unknown>}
 */
function readRecord(file) {
  try {
    return new Map(Object.entries(readJson(file)));
  } catch {
    return new Map();
  }
}
