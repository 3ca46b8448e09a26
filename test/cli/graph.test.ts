import { expect, test } from 'vitest';
import { lmu } from '../support/cli';

const graph = (program: string, ...options: string[]) => lmu(['graph', '-:1', ...options], {}, program);

test('JSON, with a step from a term to itself', async () => {
  const { stdout, ...rest } = await graph('reduce (\\f. 1) \\y. (\\x. x x) (\\x. x x)', '--format', 'json');
  expect([rest, JSON.parse(stdout)]).toMatchInlineSnapshot(`
    [
      {
        "status": 0,
        "stderr": "",
      },
      {
        "complete": true,
        "edges": [
          {
            "cyclic": false,
            "from": 0,
            "rule": "beta",
            "standard": true,
            "to": 1,
          },
          {
            "cyclic": true,
            "from": 0,
            "rule": "beta",
            "standard": false,
            "to": 0,
          },
        ],
        "nodes": [
          {
            "id": 0,
            "normal": false,
            "standard": true,
            "term": "(\\f. 1) \\y. (\\x. x x) \\x. x x",
            "unfinished": false,
          },
          {
            "id": 1,
            "normal": true,
            "standard": true,
            "term": "1",
            "unfinished": false,
          },
        ],
      },
    ]
  `);
});

test("DOT keeps a program's text as text", async () => {
  expect((await graph('eval "\\"]; \\\\N" ++ "<b>&lt;\uffff"')).stdout).toMatchInlineSnapshot(`
    "digraph reductions {
      node [shape=box, fontname="monospace"];
      edge [fontname="monospace"];
      0 [label="\\"\\\\\\"]; \\\\\\\\N\\" ++ \\"<b>&amp;lt;\\\\uffff\\"\\l", penwidth=2];
      1 [label="\\"\\\\\\"]; \\\\\\\\N<b>&amp;lt;\\\\uffff\\"\\l", penwidth=2, peripheries=2];
      0 -> 1 [label="++", penwidth=2.5];
    }
    "
  `);
});

test('a graph that is cut short says so', async () => {
  expect(await graph('eval 1 + 2 + 3', '--nodes', '2', '--format', 'json')).toMatchInlineSnapshot(`
    {
      "status": 0,
      "stderr": "-:1:1: note: the graph stops at 2 nodes; raise --nodes for more
    ",
      "stdout": "{"nodes":[{"id":0,"term":"1 + 2 + 3","normal":false,"standard":true,"unfinished":false},{"id":1,"term":"3 + 3","normal":false,"standard":true,"unfinished":true}],"edges":[{"from":0,"to":1,"rule":"+","standard":true,"cyclic":false}],"complete":false}
    ",
    }
  `);
});

test.each([
  [[], ['one + 2', '1 + 2', '3']],
  [['--merge'], ['one + 2', '3']],
])('unfolding is a step unless terms are merged: %j', async (flags, terms) => {
  const { stdout } = await lmu(['graph', '-:2', '--format', 'json', ...flags], {}, 'def one = 1\nreduce one + 2');
  expect(JSON.parse(stdout).nodes.map(({ term }: { term: string }) => term)).toEqual(terms);
});

test('a statement without a graph fails', async () => {
  expect(await graph('reduce by cps: 1 ==> 1')).toEqual({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/error: .*graph/),
  });
});

test('no nodes is a wrong call', async () => {
  expect(await graph('eval 1', '--nodes', '0')).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('Expected at least 1.'),
  });
});
