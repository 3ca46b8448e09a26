import { writeFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll } from 'vitest';
import { Editor, type EditorOptions } from './harness';

/** One editor for a file of tests. Each test starts with no file open, and a failed one leaves a picture and a log. */
export function useEditor(options: EditorOptions, started: (editor: Editor) => void) {
  let editor: Editor | undefined;
  beforeAll(async () => {
    editor = await Editor.start(options);
    started(editor);
    await editor.closeAll();
  });
  afterEach(async ({ task }) => {
    if (editor && task.result?.state === 'fail') {
      const name = `out/screenshots/${task.name.replace(/\W+/g, '-')}`;
      await editor.screenshot(`${name}.png`);
      writeFileSync(`${name}.log`, editor.log.join('\n'));
    }
    await editor?.closeAll();
  });
  afterAll(() => editor?.close());
}
