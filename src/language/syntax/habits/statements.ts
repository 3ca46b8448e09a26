/** Whole statements of other languages that have a counterpart in lmu. */
import type { Habit } from './habit';
import { ELSA_STEP, fromElsa } from './steps';

/** Elsa's `eval name : t =b> u` is a derivation. */
const elsa: Habit = (source, at) => {
  if (!source.is(at, 'eval') || !source.is(at + 1, 'NAME', 'UPPER') || !source.is(at + 2, ':')) return undefined;
  const steps = source
    .filter(at, source.statementEnd(at), (each) => source.is(each, '='))
    .flatMap((each) => source.match(each, ELSA_STEP) ?? []);
  if (steps.length === 0 && !source.isFree(at + 1)) return undefined;
  const arrows = steps.map(({ start, end, groups: [step = ''] }) => ({ start, end, text: fromElsa(step) }));
  return {
    ...source.span(at + 1, at + 3),
    message: 'a statement has no name; write `reduce by beta: t --> u` to check a reduction',
    edits: [source.replace(at, 'reduce by beta:', at + 3), ...arrows],
  };
};

/** OCaml's `type`, and Haskell's `data` with parameters, the types of fields, or `deriving`. */
const dataType: Habit = (source, at) => {
  const isOCaml = source.is(at, 'type') && (at === 0 || source.atMargin(at));
  if (!isOCaml && !source.is(at, 'data')) return undefined;
  const found = source.match(at, /\w+ +(?:'\w+ +)?([a-zA-Z]\w*)([ \w]*)=((?:[^\r\n;/]|\r?\n[ \t|])+)/y);
  if (!found) return undefined;
  const [, name = '', parameters = '', written = ''] = found.groups;
  const variants = written
    .replace(/\bderiving\b[^]*/, '')
    .replace(/^\s*\|/, '')
    .split('|');
  const shapes = variants.map((variant) => variant.match(/\([^)]*\)|\[[^\]]*\]|\S+/g) ?? ['']);
  const hasTypes = shapes.some((shape) => shape.slice(1).some((field) => /^(?:of$|[([].+|[A-Z]\w)/.test(field)));
  if (!isOCaml && !hasTypes && parameters.trim() === '' && !/\bderiving\b/.test(written)) return undefined;
  if (!shapes.every(([tag = '']) => /^[A-Z]/.test(tag))) return undefined;
  // A constructor of OCaml takes its fields as one tuple.
  const ours = shapes.map(([tag, ...fields]) =>
    [tag, ...(fields[0] === 'of' ? ['value'] : fields.map((_, index) => `field${index + 1}`))].join(' '),
  );
  const text = `data ${name.charAt(0).toUpperCase()}${name.slice(1)} = ${ours.join(' | ')}`;
  const message = 'write `data T = A | B x y`, with a small name for each field and no types';
  return { ...source.span(at), message, edits: [{ start: found.start, end: found.end, text }] };
};

const moduleImport: Habit = (source, at) =>
  source.match(at, /import +(?:qualified +)?(?:Data|Control|Prelude)\b/y)
    ? {
        ...source.span(at + 1),
        message: 'the library needs no import; leave this line out',
        edits: [source.before(at, '// ')],
      }
    : undefined;

const missingColon: Habit = (source, at) =>
  source.is(at, 'by') &&
  source.startsStatement(at - 1) &&
  source.is(at + 1, 'value', 'name', 'need', 'beta', 'cps') &&
  source.startsTerm(at + 2)
    ? { ...source.span(at + 1), edits: [source.after(at + 1, ':')], weight: 'guess' }
    : undefined;

export const STATEMENTS: readonly Habit[] = [missingColon, elsa, dataType, moduleImport];
