/**
 * The language layer: text in, diagnostics and core programs out.
 *
 *     const workspace = new Workspace(nodeDisk.read, nodeDisk.real);
 *     workspace.setText(uri, text);      // also close(uri), invalidate(uri), dependents(uri): string[]
 *     workspace.analyse(uri);            // an Analysis
 *
 * `decode(bytes)` and `readFromDisk(uri)` give a `FileContent`; `libraryText(uri)` gives a library file's text.
 */
export type * from './analysis';
export { decode } from './decode';
export type { Disk } from './disk';
export { LIBRARY_SCHEME, LIBRARY_URIS, libraryText } from './library';
export { nodeDisk, readFromDisk } from './node-disk';
export { NESTING_LIMIT } from './syntax/nesting';
export { Workspace } from './workspace';
