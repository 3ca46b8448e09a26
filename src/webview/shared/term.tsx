import type { ComponentChild, JSX } from 'preact';
import type { Printed, StepView } from '../../server/protocol/stepper';

interface Extent {
  readonly start: number;
  readonly end: number;
}

export interface Choosing {
  readonly redexes: NonNullable<StepView['redexes']>;
  /** The one under the mouse or the keyboard's focus. */
  readonly pointed: number | undefined;
  readonly point: (redex: number | undefined) => void;
  readonly choose: (redex: number) => void;
}

/** What goes around a stretch of text, given its part on one line. */
interface Wrapper extends Extent {
  readonly wrap: (children: ComponentChild, first: boolean, last: boolean) => JSX.Element;
}

function markWrapper({ start, end, role }: Printed['marks'][number]): Wrapper {
  // Only the ends of the whole are spoken.
  const wrap: Wrapper['wrap'] = (children, first, last) => (
    <mark class={role} data-opens={first ? role : undefined} data-closes={last ? role : undefined}>
      {children}
    </mark>
  );
  return { start, end, wrap };
}

function choiceWrappers({ redexes, pointed, point, choose }: Choosing): Wrapper[] {
  return redexes.map(({ start, end, rule }, index) => {
    const innermost =
      (act: (redex: number) => void) =>
      (event: Event): void => {
        event.stopPropagation();
        act(index);
      };
    const wrap: Wrapper['wrap'] = (children) => (
      <span
        class={index === pointed ? 'choice pointed' : 'choice'}
        title={`Reduce by ${rule}`}
        onClick={innermost(choose)}
        onMouseOver={innermost(point)}
        onMouseOut={() => point(undefined)}
      >
        {children}
      </span>
    );
    return { start, end, wrap };
  });
}

/** A wrapper's part on each of its lines, so that indentation stays clear. */
function byLine({ start, end, wrap }: Wrapper, text: string): (Wrapper & { first: boolean; last: boolean })[] {
  return [...text.slice(start, end).matchAll(/\S[^\n]*/g)].map(({ index, 0: line }, number, lines) => ({
    wrap,
    start: start + index,
    end: start + index + line.length,
    first: number === 0,
    last: number === lines.length - 1,
  }));
}

/** A part of printed text with its syntax colours, for HTML or for SVG. */
export function colouredPart(
  { text, tokens }: Printed,
  { start, end }: Extent,
  Tag: 'span' | 'tspan',
): ComponentChild[] {
  const parts: ComponentChild[] = [];
  let at = start;
  for (const token of tokens.filter((each) => start < each.end && each.start < end)) {
    const from = Math.max(at, token.start);
    parts.push(text.slice(at, from));
    at = Math.min(end, token.end);
    parts.push(<Tag class={`token-${token.role}`}>{text.slice(from, at)}</Tag>);
  }
  return [...parts, text.slice(at, end)];
}

interface TermProps {
  readonly printed: Printed;
  readonly choosing?: Choosing;
  /** As part of a line, and not as a block. */
  readonly inline?: boolean;
}

/** Printed text with its syntax colours, inside its marks and the redexes that may be chosen. */
export function Term({ printed, choosing, inline }: TermProps): JSX.Element {
  const outermostFirst = [...(choosing ? choiceWrappers(choosing) : []), ...printed.marks.map(markWrapper)]
    .sort((a, b) => a.start - b.start || b.end - a.end)
    .flatMap((wrapper) => byLine(wrapper, printed.text))
    .sort((a, b) => a.start - b.start);
  let next = 0;

  function wrapped(start: number, end: number): ComponentChild[] {
    const parts: ComponentChild[] = [];
    let at = start;
    for (let part = outermostFirst[next]; part && part.start < end; part = outermostFirst[next]) {
      next++;
      parts.push(colouredPart(printed, { start: at, end: part.start }, 'span'));
      at = Math.min(end, part.end);
      parts.push(part.wrap(wrapped(part.start, at), part.first, part.last));
    }
    return [...parts, colouredPart(printed, { start: at, end }, 'span')];
  }

  if (inline) return <code class="excerpt">{wrapped(0, printed.text.length)}</code>;
  return <pre class={choosing ? 'term choosing' : 'term'}>{wrapped(0, printed.text.length)}</pre>;
}
