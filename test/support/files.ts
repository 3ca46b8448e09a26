import { readdirSync } from 'node:fs';

/** The paths of the .lmu files in a folder and its subfolders. */
export const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).flatMap((name) =>
    name.endsWith('.lmu') ? `${folder}/${name}` : [],
  );
