import type { Layout } from './geometry';

const STYLES = [
  'fill',
  'stroke',
  'stroke-width',
  'stroke-dasharray',
  'stroke-linejoin',
  'paint-order',
  'text-anchor',
  'font-family',
  'font-size',
  'font-style',
  'font-weight',
];

/** A string of the language may hold characters that XML may not. */
const NOT_XML = /(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

function create(name: string, attributes: Readonly<Record<string, string | number>>): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
  return element;
}

/** The drawing as a file that needs no style sheet: what the theme gives each element is written on it. */
export function svgFile(drawing: Element, { left, width, height }: Layout): string {
  const copy = drawing.cloneNode(true) as Element;
  const copies = [copy, ...copy.querySelectorAll('*')];
  [drawing, ...drawing.querySelectorAll('*')].forEach((original, index) => {
    const own = getComputedStyle(original);
    const inherited = index > 0 && original.parentElement ? getComputedStyle(original.parentElement) : undefined;
    for (const name of STYLES) {
      const value = own.getPropertyValue(name);
      if (value !== inherited?.getPropertyValue(name)) copies[index]?.setAttribute(name, value);
    }
    if (original.tagName === 'text')
      copies[index]?.setAttributeNS('http://www.w3.org/XML/1998/namespace', 'xml:space', 'preserve');
  });
  const file = create('svg', { width, height, viewBox: `${left} 0 ${width} ${height}` });
  file.append(create('rect', { x: left, width, height, fill: getComputedStyle(document.body).backgroundColor }), copy);
  return `${new XMLSerializer().serializeToString(file).replace(NOT_XML, '\ufffd')}\n`;
}
