// The baseline for normalisation: textbook normalisation by evaluation, by need, on the host's stack and with no limits.
// Usage: node baseline.mjs NAME. Prints the size of the β-normal form, and the milliseconds.
import { readFileSync } from 'node:fs';
import { isMainThread, Worker, workerData } from 'node:worker_threads';

/**
 * @typedef {{ kind: 'apply', left: Term, right: Term } | { kind: 'lambda', body: Term } | { kind: 'variable', index: number }} Term
 * @typedef {{ term?: Term, environment?: Environment, value: Value | undefined }} Thunk
 * @typedef {{ thunk: Thunk, rest: Environment } | undefined} Environment
 * @typedef {{ body?: Term, environment?: Environment, callee?: Value, thunk?: Thunk, level?: number }} Value
 */

/**
 * @param {string} text
 * @param {Map<string, Term>} definitions
 */
function parse(text, definitions) {
  const tokens = [...(text.match(/\w+|[\\.()]/g) ?? [])];
  /** @type {(scope: string[]) => Term} */
  const term = (scope) => {
    let left = atom(String(tokens.shift()), scope);
    while (tokens.length > 0 && tokens[0] !== ')')
      left = { kind: 'apply', left, right: atom(String(tokens.shift()), scope) };
    return left;
  };
  /** @type {(token: string, scope: string[]) => Term} */
  const atom = (token, scope) => {
    if (token === '\\') {
      const names = tokens.splice(0, tokens.indexOf('.') + 1).slice(0, -1);
      return names.reduce((body) => ({ kind: 'lambda', body }), term([...names.toReversed(), ...scope]));
    }
    if (scope.includes(token)) return { kind: 'variable', index: scope.indexOf(token) };
    if (token !== '(') return /** @type {Term} */ (definitions.get(token));
    const inner = term(scope);
    tokens.shift();
    return inner;
  };
  return term([]);
}

/**
 * @param {Term} term
 * @param {Environment} environment
 * @returns {Value}
 */
function evaluate(term, environment) {
  for (;;) {
    if (term.kind === 'lambda') return { body: term.body, environment };
    if (term.kind === 'variable') {
      let link = /** @type {NonNullable<Environment>} */ (environment);
      for (let index = term.index; index > 0; index--) link = /** @type {typeof link} */ (link.rest);
      return force(link.thunk);
    }
    const callee = evaluate(term.left, environment);
    const thunk = { term: term.right, environment, value: undefined };
    if (!callee.body) return { callee, thunk };
    term = callee.body;
    environment = { thunk, rest: callee.environment };
  }
}

/** @type {(thunk: Thunk) => Value} */
const force = (thunk) => (thunk.value ??= evaluate(/** @type {Term} */ (thunk.term), thunk.environment));

/**
 * @param {Value} value
 * @param {number} depth
 * @returns {Term}
 */
function quote(value, depth) {
  const { callee, thunk, body, level } = value;
  if (callee && thunk) return { kind: 'apply', left: quote(callee, depth), right: quote(force(thunk), depth) };
  if (!body) return { kind: 'variable', index: depth - Number(level) - 1 };
  const environment = { thunk: { value: { level: depth } }, rest: value.environment };
  return { kind: 'lambda', body: quote(evaluate(body, environment), depth + 1) };
}

/** @type {(term: Term) => number} */
const size = (term) =>
  1 + (term.kind === 'lambda' ? size(term.body) : term.kind === 'apply' ? size(term.left) + size(term.right) : 0);

if (isMainThread) {
  new Worker(new URL(import.meta.url), { workerData: process.argv[2], resourceLimits: { stackSizeMb: 900 } });
} else {
  /** @type {Map<string, Term>} */
  const definitions = new Map();
  const source = readFileSync(new URL('programs.lmu', import.meta.url), 'utf8').replace(/\/\/.*/g, '');
  for (const [, name = '', body = ''] of source.matchAll(/^def (\w+) = (.*)/gm))
    definitions.set(name, parse(body, definitions));
  const start = performance.now();
  const normal = quote(evaluate(/** @type {Term} */ (definitions.get(workerData)), undefined), 0);
  const milliseconds = performance.now() - start;
  console.log(size(normal), milliseconds.toFixed(1));
}
