/** JUnit XML, in the form that CI servers and graders read. */
import { escaped, escapedLines } from '../../server/reports/xml';

/** A `failure` is a wrong answer or step. An `error` is whatever kept a statement from getting a verdict. */
export interface Fault {
  readonly element: 'failure' | 'error';
  readonly type: string;
  readonly message: string;
  /** One for each thing that is wrong, with its place. */
  readonly lines: readonly string[];
}

export interface TestCase {
  readonly name: string;
  readonly line?: number;
  readonly milliseconds: number;
  readonly fault?: Fault;
  readonly output?: readonly string[];
}

export interface Suite {
  readonly file: string;
  readonly cases: readonly TestCase[];
}

export function junitXml(suites: readonly Suite[]): string {
  const all = suites.flatMap(({ cases }) => cases);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites${attributes({ name: 'lmu', ...totals(all) })}>`,
    ...suites.flatMap(({ file, cases }) => [
      `  <testsuite${attributes({ name: file, file, ...totals(cases), skipped: 0 })}>`,
      ...cases.flatMap((each) => caseLines(each, file)),
      '  </testsuite>',
    ]),
    '</testsuites>',
    '',
  ].join('\n');
}

function caseLines({ name, line, milliseconds, fault, output = [] }: TestCase, file: string): string[] {
  const start = `    <testcase${attributes({ name, classname: file, file, line, time: seconds(milliseconds) })}`;
  const element = (tag: string, lines: readonly string[], more: string = ''): string =>
    `      <${tag}${more}>${escapedLines(lines.join('\n'))}</${tag}>`;
  const children = [
    ...(fault ? [element(fault.element, fault.lines, attributes({ type: fault.type, message: fault.message }))] : []),
    ...(output.length > 0 ? [element('system-out', output)] : []),
  ];
  return children.length === 0 ? [`${start}/>`] : [`${start}>`, ...children, '    </testcase>'];
}

function totals(cases: readonly TestCase[]): Record<string, string | number> {
  const having = (element: Fault['element']): number => cases.filter(({ fault }) => fault?.element === element).length;
  const time = seconds(cases.reduce((sum, { milliseconds }) => sum + Math.round(milliseconds), 0));
  return { tests: cases.length, failures: having('failure'), errors: having('error'), time };
}

function seconds(milliseconds: number): string {
  return (Math.round(milliseconds) / 1000).toFixed(3);
}

function attributes(values: Readonly<Record<string, string | number | undefined>>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? '' : ` ${name}="${escaped(String(value).replace(/[\n\t]/g, ' '))}"`))
    .join('');
}
