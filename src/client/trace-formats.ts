import type { ExportFormat } from '../server/protocol/stepper';

interface TraceFormat {
  readonly label: string;
  readonly format: ExportFormat;
  /** As VS Code names it. */
  readonly language: string;
  readonly extension: string;
}

/** What the stepper's Export offers. */
export const TRACE_FORMATS: readonly TraceFormat[] = [
  { label: 'Text', format: 'text', language: 'plaintext', extension: 'txt' },
  { label: 'JSON', format: 'json', language: 'json', extension: 'json' },
  { label: 'LaTeX', format: 'latex', language: 'latex', extension: 'tex' },
  { label: 'SVG chart of the whole run', format: 'svg', language: 'xml', extension: 'svg' },
];
