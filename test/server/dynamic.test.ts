import { expect, test } from 'vitest';
import { sharedEditors } from '../support/lsp';

const sharedEditor = sharedEditors();

async function hover(marked: string) {
  return (await sharedEditor({ options: {} })).open(`calculus lambda_dynamic\n${marked}`).hover();
}

test.each([
  ['ev‸al dlet ^f = id in 1 + ^f 2', /backtrack +let r = id 2 in dlet \^f = id in 1 \+ r/],
  ['eval 1 + dl‸et ^a = 2 in ^a', /⇒ 2/],
  ['eval dlet ^a = 2 in ‸^a', /A dynamic variable/],
  ['def f x = x + ^a + dlet ^b = 1 in ^b\neval ‸f', /needs \^a\n/],
  ['eval dlet ^a = 2 in (\\<D, x>. [‸D] x) ^a', /A segment variable/],
])('hover on %j', async (marked, expected) => expect(await hover(marked)).toMatch(expected));
