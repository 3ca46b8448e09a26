/** Lines of output. Colours, and the taming of control characters, apply only where a person is looking. */
import { createColors } from 'picocolors';
import { isTerminal, type StreamName, write } from './stdio';

export type Colors = ReturnType<typeof createColors>;

/** Everything that could move the cursor, start an escape sequence or reorder the line. */
const CONTROLS = /(?![\n\t])[\p{Cc}\p{Bidi_Control}]/gu;

export class Output {
  readonly terminal: boolean;
  readonly colors: Colors;

  constructor(private readonly stream: StreamName) {
    this.terminal = isTerminal(stream);
    this.colors = createColors(this.terminal && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
  }

  /** Text from a program or a file's name goes through this. The escapes are also valid in JSON. */
  tame(text: string): string {
    if (!this.terminal) return text;
    return text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, '0')}`);
  }

  line(text: string): void {
    write(this.stream, `${text}\n`);
  }

  plainLines(lines: readonly string[]): void {
    if (lines.length > 0) this.line(this.tame(lines.join('\n')));
  }
}

export const stdout = new Output('stdout');
export const stderr = new Output('stderr');
