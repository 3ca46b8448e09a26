import { expect, test } from 'vitest';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

async function hover(marked: string) {
  return (await sharedEditor({ options: {} })).open(marked).hover();
}

test('eval shows numbered steps, the answer and the output', async () => {
  expect(await hover('ev‸al print "hi"; reset (1 + shift \\k. k 2)')).toMatchInlineSnapshot(`
    "\`\`\`lmu
    ⇒ 3
    \`\`\`

    8 steps.

    \`\`\`lmu
    0           print "hi"; reset (1 + shift \\k. k 2)
    1  print    (); reset (1 + shift \\k. k 2)
    2  ;        reset (1 + shift \\k. k 2)
    3  shift    reset ((\\k. k 2) \\x. reset (1 + x))
    4  beta     reset ((\\x. reset (1 + x)) 2)
    5  beta     reset (reset (1 + 2))
    6  +        reset (reset 3)
    7  reset    reset 3
    8  reset    3
    \`\`\`

    Output:
    \`\`\`text
    hi
    \`\`\`"
  `);
});

test('an equation by cps shows the steps of both images', async () => {
  expect(await hover('calculus lambda free g, x\nred‸uce by cps: (\\y. g y) x ==> g x')).toMatch(
    /steps for the first image, and 1 for the second\..*^0 .*^\d +==> +\\k\. g x k$.*^\d +eta +g x$/ms,
  );
});

test('an operator shows its closed subterm, whatever letters come before', async () => {
  expect(await hover('eval (𝜆x. α̂) (2 ‸* 3)')).toMatchInlineSnapshot(`
    "\`\`\`lmu
    ⇒ 6
    \`\`\`

    1 step.

    \`\`\`lmu
    0           2 * 3
    1  *        6
    \`\`\`"
  `);
});

test('an open subterm has no reduction', async () => {
  expect(await hover('eval \\x. x‸+ 1')).toBeUndefined();
});

test('a long reduction shows both ends', async () => {
  expect(await hover('def down n = if n == 0 then 0 else down (n - 1)\n‸eval down 20')).toMatchInlineSnapshot(`
    "\`\`\`lmu
    ⇒ 0
    \`\`\`

    83 steps.

    \`\`\`lmu
     0           down 20
     1  down     if 20 == 0 then 0 else down (20 - 1)
     2  ==       if false then 0 else down (20 - 1)
     3  if       down (20 - 1)
     4  -        down 19
     5  down     if 19 == 0 then 0 else down (19 - 1)
     6  ==       if false then 0 else down (19 - 1)
     7  if       down (19 - 1)
     8  -        down 18
     9  down     if 18 == 0 then 0 else down (18 - 1)
    10  ==       if false then 0 else down (18 - 1)
    11  if       down (18 - 1)
    12  -        down 17
    13  down     if 17 == 0 then 0 else down (17 - 1)
                 … 64 steps …
    78  ==       if false then 0 else down (1 - 1)
    79  if       down (1 - 1)
    80  -        down 0
    81  down     if 0 == 0 then 0 else down (0 - 1)
    82  ==       if true then 0 else down (0 - 1)
    83  if       0
    \`\`\`"
  `);
});

test('a name shows its definition, and its documentation stays text', async () => {
  const text = '/** Gives `x`. [a](command:b) <img src=c> */\ndef same x = x\neval sa‸me 1';
  expect(await hover(text)).toBe(
    '```lmu\ndef same x = x\n```\n\n```text\nsame : a -> a\n```\n\nGives `x`. \\[a\\]\\(command\\:b\\) \\<img src\\=c\\>',
  );
});

test("a macro's name shows its definition and its reduction", async () => {
  expect(await hover('macro twice t = t + t\neval 1 + tw‸ice 2')).toMatchInlineSnapshot(`
    "\`\`\`lmu
    macro twice t = t + t
    \`\`\`

    ---

    \`\`\`lmu
    ⇒ 4
    \`\`\`

    2 steps.

    \`\`\`lmu
    0           twice 2
    1  twice    2 + 2
    2  +        4
    \`\`\`"
  `);
});

test('a parameter beside its λ shows no reduction', async () => {
  expect(await hover('eval \\‸x. x')).toBe('```lmu\neval \\x. x\n```\n\nA variable, bound on line 1.');
});

test('a lexical name shows its binder', async () => {
  expect(await hover('eval mu k.\n  [‸k] 1')).toBe('```lmu\neval mu k.\n```\n\nA static co-variable, bound on line 1.');
});

test('a string cannot leave its code block', async () => {
  expect(await hover('‸eval print "\\n```\\n[x](command:y)"')).toMatchInlineSnapshot(`
    "\`\`\`lmu
    ⇒ ()
    \`\`\`

    1 step.

    \`\`\`\`lmu
    0           print "\\n\`\`\`\\n[x](command:y)"
    1  print    ()
    \`\`\`\`

    Output:
    \`\`\`\`text

    \`\`\`
    [x](command:y)
    \`\`\`\`"
  `);
});

test('a hover straight after an edit sees the new text', async () => {
  const file = (await sharedEditor()).open('eval 1');
  await file.answers();
  file.setText('‸eval 2');
  expect(await file.hoveredSteps()).toEqual(['0           2']);
});

test('our extension gets the redex marked, links to the stepper, and strings as text', async () => {
  const document = (await sharedEditor()).open('‸eval id ("</pre><a href=`x`>"; 1)');
  const links: unknown[] = [];
  const html = (await document.hover()).replace(/command:lmu\.(?:trace|compareStrategies)\?([^")]*)/g, (_, query) => {
    const [{ uri, range, ...rest }] = JSON.parse(decodeURIComponent(query));
    expect([uri, range]).toEqual([document.uri, document.rangeOf('eval id ("</pre><a href=`x`>"; 1)')]);
    return `LINK${links.push(rest)}`;
  });
  const plain = html
    .replace(/<span style="color:[^;]*;">(.*?)<\/span>/g, '$1')
    .replace(/<span [^>]*redex[^>]*>/g, '‹')
    .replaceAll('</span>', '›')
    .replaceAll('›‹', '')
    .replaceAll(' title="Open the stepper here"', '');
  expect(plain.split('\n')).toEqual([
    '```lmu',
    '⇒ 1',
    '```',
    '',
    '2 steps. Step through: [outline](LINK1) · [source](LINK2) · [core](LINK3) · [machine](LINK4) · [cek](LINK5) · [Compare by value, name and need](LINK6)',
    '',
    '<pre><a href="LINK7">0</a>           id (‹&#34;&#60;/pre&#62;&#60;a href=&#96;x&#96;&#62;&#34;; 1›)',
    '<a href="LINK8">1</a>  ;        ‹id 1›',
    '<a href="LINK9">2</a>  id       1</pre>',
  ]);
  expect(links).toEqual([
    ...['outline', 'source', 'core', 'machine', 'cek'].map((level) => ({ level })),
    {},
    ...[0, 1, 2].map((step) => ({ level: 'source', step })),
  ]);
});

test('a reduction that would not fit is outlined, and a folded step opens at source', async () => {
  const text = 'def walk t = forEach (\\n. shift \\k. n :: k ()) t\n‸eval reset (walk [1, 2, 3]; [])';
  const document = (await sharedEditor()).open(text);
  const html = await document.hover();
  expect(html).toMatch(/^```lmu\n⇒ \[1, 2, 3\]\n```\n\n29 steps, 10 in outline\. Step through/);
  expect(await document.hoveredSteps()).toContain(' 2  shift    reset (1 :: k₁ ())');
  const opened = [...html.matchAll(/\?([^"]*)" title="Open these steps">/g)].map(([, query]) => {
    const [{ level, step }] = JSON.parse(decodeURIComponent(query));
    return `${level} ${step}`;
  });
  expect(opened).toEqual(['source 0', 'source 7', 'source 14', 'source 21']);
});
