import type { ComponentChild, JSX } from 'preact';
import type { Printed } from '../../server/protocol-stepper';

type Mark = Printed['marks'][number];

/** A mark's part on each of its lines, so that indentation stays clear. Only the ends of the whole are spoken. */
function byLine({ start, end, role }: Mark, text: string): (Mark & { opens?: string; closes?: string })[] {
  return [...text.slice(start, end).matchAll(/\S[^\n]*/g)].map(({ index, 0: line }, number, lines) => ({
    role,
    start: start + index,
    end: start + index + line.length,
    opens: number === 0 ? role : undefined,
    closes: number === lines.length - 1 ? role : undefined,
  }));
}

/** Printed text with its syntax colours, inside its marks. */
export function Term({ printed: { text, marks, tokens } }: { printed: Printed }): JSX.Element {
  const outermostFirst = [...marks]
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .flatMap((mark) => byLine(mark, text))
    .sort((a, b) => a.start - b.start);
  let nextMark = 0;
  let nextToken = 0;

  function coloured(start: number, end: number): ComponentChild[] {
    const parts: ComponentChild[] = [];
    let at = start;
    for (let token = tokens[nextToken]; token && token.start < end; token = tokens[++nextToken]) {
      const from = Math.max(at, token.start);
      parts.push(text.slice(at, from));
      at = Math.min(end, token.end);
      parts.push(<span class={`token-${token.role}`}>{text.slice(from, at)}</span>);
      if (token.end > end) break;
    }
    return [...parts, text.slice(at, end)];
  }

  function marked(start: number, end: number): ComponentChild[] {
    const parts: ComponentChild[] = [];
    let at = start;
    for (let mark = outermostFirst[nextMark]; mark && mark.start < end; mark = outermostFirst[nextMark]) {
      nextMark++;
      parts.push(coloured(at, mark.start));
      at = Math.min(end, mark.end);
      const { role, opens, closes } = mark;
      parts.push(
        <mark class={role} data-opens={opens} data-closes={closes}>
          {marked(mark.start, at)}
        </mark>,
      );
    }
    return [...parts, coloured(at, end)];
  }

  return <pre class="term">{marked(0, text.length)}</pre>;
}
