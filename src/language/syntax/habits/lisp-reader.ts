/** Reads one S-expression. */

export type Datum = string | readonly Datum[];

const DEEPEST = 100;
const TOKEN = /\s*(?:(?:\/\/[^\r\n]*|\/\*[^]*?\*\/)\s*)*([()[\]']|"(?:\\.|[^"\\\r\n])*"|[^\s()[\]'"]+)/y;

/** Nothing if its brackets do not close, or are too deep for the passes that recurse on it. */
export function readDatum(text: string, start: number): { datum: Datum; end: number } | undefined {
  const open: Datum[][] = [];
  const quotes = new Set<Datum[]>();
  TOKEN.lastIndex = start;
  while (open.length <= DEEPEST) {
    const token = TOKEN.exec(text)?.[1];
    if (token === undefined) return undefined;
    if (token === '(' || token === '[' || token === "'") {
      const list: Datum[] = token === "'" ? ['quote'] : [];
      if (token === "'") quotes.add(list);
      open.push(list);
      continue;
    }
    let datum: Datum | undefined = token === ')' || token === ']' ? open.pop() : token;
    for (;;) {
      const list = open.at(-1);
      if (datum === undefined) return undefined;
      if (!list) return { datum, end: TOKEN.lastIndex };
      list.push(datum);
      if (!quotes.has(list)) break;
      datum = open.pop();
    }
  }
  return undefined;
}
