/** A chart as an SVG file that refers to no other. */
import type { Chart } from '../../../calculus/trace/chart/chart-data';
import type { Shape } from '../../protocol/chart';
import { answerText, oneLine } from '../answer';
import { layOut } from './layout';
import { label, widthOf } from './shapes';
import { escaped } from '../xml';

const LINE_HEIGHT = 20;
const LINE_CHARACTERS = 100;
const MARGIN = 12;

/** The file has its own paper, so it reads on a page of any colour. The stepper's chart.css has the same classes. */
const STYLE = `
text { font: 12px ui-monospace, Menlo, Consolas, "DejaVu Sans Mono", monospace; white-space: pre; }
path { fill: none; stroke-linejoin: round; }
.thread, .edge, .dropped { stroke-width: 2; }
.arrow, .unresumed { stroke-width: 1.4; }
${colours('#ffffff', '#1f2328', '#59636e', '#d8dee4', '#0969da', '#cf222e', '#1a7f37')}
@media (prefers-color-scheme: dark) {
${colours('#0d1117', '#e6edf3', '#9ea7b3', '#30363d', '#5aa9ff', '#ff7b72', '#56d364')}
}
`;

/** Some viewers of SVG know no CSS variables. */
function colours(...[paper, ink, quiet, lane, taken, dropped, printed]: readonly string[]): string {
  return `.paper { fill: ${paper}; } .name, .ended { fill: ${ink}; } .caption { fill: ${quiet}; }
.lane { stroke: ${lane}; } .thread, .edge { stroke: ${ink}; } .arrow { stroke: ${taken}; } .taken { fill: ${taken}; }
.unresumed { fill: ${paper}; stroke: ${dropped}; } .dropped { stroke: ${dropped}; } .printed { fill: ${printed}; }`;
}

export function chartSvg(chart: Chart, statement: string): string[] {
  const { gutter, lines, marks, legend, ...size } = layOut(chart);
  const heading = oneLine(statement, LINE_CHARACTERS);
  const beneath = [chart.note, chart.answer && answerText(chart.answer)].flatMap((text) =>
    text === undefined ? [] : [oneLine(text, LINE_CHARACTERS)],
  );
  const top = LINE_HEIGHT + MARGIN;
  const bottom = top + size.height + legend.height;
  const longest = Math.max(...[heading, ...beneath].map(widthOf));
  const width = Math.max(gutter.width + size.width + MARGIN, legend.width, longest + 2 * MARGIN);
  const height = bottom + beneath.length * LINE_HEIGHT + MARGIN;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escaped(`The run of ${heading}`)}</title>`,
    `<style>${STYLE}</style>`,
    element({ tag: 'rect', attributes: { class: 'paper', width, height, rx: 6 } }),
    element(label('name', { x: MARGIN, y: top - 8 }, heading)),
    ...moved(0, top, gutter.shapes.map(element)),
    ...moved(gutter.width, top, [
      ...lines.map(element),
      ...marks.map(({ title, shapes }) => `<g><title>${escaped(title)}</title>${shapes.map(element).join('')}</g>`),
    ]),
    ...moved(0, top + size.height, legend.shapes.map(element)),
    ...beneath.map((text, index) => element(label('name', { x: MARGIN, y: bottom + 14 + index * LINE_HEIGHT }, text))),
    '</svg>',
  ];
}

function moved(x: number, y: number, elements: readonly string[]): string[] {
  return [`<g transform="translate(${x} ${y})">`, ...elements, '</g>'];
}

function element({ tag, attributes, text }: Shape): string {
  const written = Object.entries(attributes).map(([name, value]) => ` ${name}="${escaped(String(value))}"`);
  return `<${tag}${written.join('')}${text === undefined ? '/>' : `>${escaped(text)}</${tag}>`}`;
}
