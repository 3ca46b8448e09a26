import { FileType, Uri, window, workspace, type QuickPickItem } from 'vscode';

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

/** A folder's own examples come before those of its subfolders, whose labels start with their path. */
async function readExamples(folder: Uri, prefix: string = ''): Promise<Example[]> {
  const entries = (await workspace.fs.readDirectory(folder)).sort(([a], [b]) => (a < b ? -1 : 1));
  const own = entries
    .filter(([name]) => name.endsWith('.lmu'))
    .map(async ([name]): Promise<Example> => {
      const content = new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(folder, name)));
      return { label: prefix + name.replace(/\.lmu$/, ''), description: /^\/\/ *(.*)/.exec(content)?.[1], content };
    });
  const nested = entries
    .filter(([, type]) => type === FileType.Directory)
    .map(([name]) => readExamples(Uri.joinPath(folder, name), `${prefix}${name}/`));
  return (await Promise.all([...own, ...nested])).flat();
}
