import { afterAll, afterEach, beforeAll } from 'vitest';
import { Editor, type EditorOptions } from './harness';

/** One editor for a file of tests. Each test starts with no file open, and a failed one leaves a screenshot. */
export function useEditor(options: EditorOptions, started: (editor: Editor) => void) {
  let editor: Editor | undefined;
  beforeAll(async () => {
    editor = await Editor.start(options);
    started(editor);
    await editor.closeAll();
  });
  afterEach(async ({ task }) => {
    const picture = `out/screenshots/${task.name.replace(/\W+/g, '-')}.png`;
    if (task.result?.state === 'fail') await editor?.screenshot(picture);
    await editor?.closeAll();
  });
  afterAll(() => editor?.close());
}
