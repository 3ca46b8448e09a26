import { Uri, window, workspace, type QuickPickItem } from 'vscode';

interface Example extends QuickPickItem {
  readonly content: string;
}

/** Opens the chosen example as an untitled copy, so that edits never touch the installed file. */
export async function openExample(extension: Uri): Promise<void> {
  const example = await window.showQuickPick(readExamples(Uri.joinPath(extension, 'examples')), {
    placeHolder: 'Open a copy of an example. The tour starts at basics.',
    matchOnDescription: true,
  });
  if (!example) return;
  await window.showTextDocument(await workspace.openTextDocument({ language: 'lmu', content: example.content }));
}

async function readExamples(folder: Uri): Promise<Example[]> {
  const names = (await workspace.fs.readDirectory(folder))
    .map(([name]) => name)
    .filter((name) => name.endsWith('.lmu'));
  return Promise.all(
    names.sort().map(async (name) => {
      const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
      return { label: name.replace(/\.lmu$/, ''), description: /^\/\/ *(.*)/.exec(content)?.[1], content };
    }),
  );
}
