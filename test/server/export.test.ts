import fc from 'fast-check';
import { expect, test } from 'vitest';
import { trace } from '../../src/calculus/run/trace';
import { traceOptionsFor } from '../../src/server/reports/export/formats';
import { latexOf } from '../../src/server/reports/export/latex';
import { lmu } from '../support/cli';
import { sharedEditors } from '../support/lsp';
import { programOf } from '../support/programs';
import { budget } from '../support/running';

const sharedEditor = sharedEditors();

const latex = (source: string, level: 'source' | 'core' | 'machine' | 'cek' = 'source') =>
  latexOf(trace(programOf(source), traceOptionsFor('latex', level, 'ascii'), budget(300)));

test('LaTeX typesets hats, subscripts and primes, with the rules on the arrows', () => {
  expect(latex("eval mu_0 ^tp. [^tp] (\\x₁'. x₁') ^α")).toBe(String.raw`\begin{align*}
& {\mu}{}_{0}\widehat{\mathit{tp}}.\ [\widehat{\mathit{tp}}]\ ({\lambda}\mathit{x{}_{1}{}'}.\ \mathit{x{}_{1}{}'})\ \hat{\alpha } \displaybreak[0]\\
\overset{\beta}{\longmapsto}\quad & {\mu}{}_{0}\widehat{\mathit{tp}}.\ [\widehat{\mathit{tp}}]\ \hat{\alpha } \displaybreak[0]\\
\overset{\mathrm{return}}{\longmapsto}\quad & \hat{\alpha }
\end{align*}`);
});

const KNOWN = new RegExp(
  `^(${[
    'begin|end|displaybreak|overset|longmapsto|quad|texttt|char|math(it|sf|rm|bf)|(wide)?hat|acute|ddot',
    'alpha|beta|lambda|mu|Delta|mapsto|langle|rangle|square|Rightarrow',
  ].join('|')})$`,
);

test('whatever names and strings hold, LaTeX is ASCII, balanced, narrow, and made of known commands', () => {
  const name = fc.string({ unit: fc.constantFrom(..."aZé_'₁αΔж名ü9ᵣ\u0323"), maxLength: 90 }).map((rest) => `n${rest}`);
  const text = fc.string({
    unit: fc.oneof(fc.constantFrom(...'\\{}$&#^_%~"\n[*'), fc.string({ unit: 'binary', maxLength: 1 })),
    maxLength: 300,
  });
  fc.assert(
    fc.property(name, text, fc.constantFrom('source', 'core', 'machine', 'cek' as const), (x, content, level) => {
      const written = latex(
        `def ${x} ^${x} s = error s\neval try ${x} ^${x} ${JSON.stringify(content)} handle ^e _ => 0`,
        level,
      );
      expect(written).toMatch(/^[\n -~]*$/);
      expect(
        [...written.matchAll(/\\([A-Za-z]+|.)/gs)]
          .map(([, command]) => command)
          .filter((each) => /\w\w/.test(each) && !KNOWN.test(each)),
      ).toEqual([]);
      for (const row of written
        .replace(/\\[^A-Za-z]/g, '')
        .split('\n')
        .slice(1, -1)
        .filter((line) => !/align\*/.test(line))) {
        expect([row.split('{').length, row.split('&').length, /[$#%^~]/.test(row)]).toEqual([
          row.split('}').length,
          2,
          false,
        ]);
        expect(row.length).toBeLessThan(3000);
      }
    }),
    { seed: 3, numRuns: 40 },
  );
});

test.each(['text', 'json', 'latex', 'svg'])('the stepper exports the same %s as the command', async (format) => {
  const source = 'eval print 1; reset (1 + abort 2)';
  const editor = await sharedEditor();
  const { uri, rangeOf } = editor.open(source);
  const params = { uri, range: rangeOf(source), format, notation: 'ascii', level: 'core' };
  const exported = await editor.connection.sendRequest<{ text: string }>('lmu/export', params);
  const printed = await lmu(['trace', 'main.lmu:1', '--format', format, '--level', 'core'], { 'main.lmu': source });
  const timeless = (text: string) => text.replace(/"ms":[\d.]+/, '');
  expect(exported.text).toContain(format === 'svg' ? 'abort drops' : 'capture');
  expect(timeless(exported.text)).toBe(timeless(printed.stdout));
});

test('an export follows the redexes that were chosen', async () => {
  const source = 'reduce (1 + 1, 2 + 2)';
  const editor = await sharedEditor();
  const { uri, rangeOf } = editor.open(source);
  const params = { uri, range: rangeOf(source), format: 'text', notation: 'ascii', choices: [{ step: 0, redex: 1 }] };
  expect(await editor.connection.sendRequest('lmu/export', params)).toEqual({
    text: '         (1 + 1, 2 + 2)\n+        (1 + 1, 4)\n+        (2, 4)\n⇒ (2, 4)\n',
  });
});
