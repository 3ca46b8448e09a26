import type { ComponentChild, JSX } from 'preact';
import type { Printed } from '../../server/protocol-stepper';

/** Printed text with its syntax colours, inside its marks. */
export function Term({ printed: { text, marks, tokens } }: { printed: Printed }): JSX.Element {
  const outermostFirst = [...marks].sort((a, b) => a.start - b.start || b.end - a.end);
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
      parts.push(<mark class={mark.role} data-role={mark.role}>{marked(mark.start, at)}</mark>);
    }
    return [...parts, coloured(at, end)];
  }

  return <pre class="term">{marked(0, text.length)}</pre>;
}
