import { Project } from '../../src/language/ide/navigation/project';
import { MAIN, workspaceOver } from './support';

/** main.lmu is open with the cursor at `‸`. The files of `disk` are in the workspace folder, and not open. */
export function projectWith(marked: string, disk = {}) {
  const workspace = workspaceOver(disk);
  workspace.setText(MAIN, marked.replace('‸', ''));
  const project = new Project(workspace, () => [MAIN, ...Object.keys(disk).map((name) => `file:///project/${name}`)]);

  /** The text of each file that has one of these locations, with each replaced. */
  const rewritten = (locations, replace) => {
    const texts = {};
    for (const location of locations.toSorted((a, b) => b.start - a.start)) {
      const { uri, start, end } = location;
      const name = uri.replace('file:///project/', '');
      const text = texts[name] ?? workspace.textOf(uri);
      texts[name] = text.slice(0, start) + replace(text.slice(start, end), location) + text.slice(end);
    }
    return texts;
  };
  /** Binders are «so» and uses ‹so›. */
  const marks = (locations) => rewritten(locations, (text, { role }) => (role === 'use' ? `‹${text}›` : `«${text}»`));
  return { workspace, project, analysis: workspace.analyse(MAIN), offset: marked.indexOf('‸'), rewritten, marks };
}

export const unmarked = (text: string) => text.replace(/[«»‹›]/g, '');
