/**
 * All that the server and the command may ask of the language: text in; problems, core programs and edits out.
 *
 *     const workspace = new Workspace(disk.read, disk.real);
 *     workspace.setText(uri, text);
 *     workspace.analyse(uri); // an Analysis, which the functions of ide/ take
 */
export type { FileContent } from './files/disk';
export type { Namespace } from './scoping/namespaces';
export type { Occurrence } from './scoping/occurrences';
export type { Edit, Fix, Location, Problem, Span } from './syntax/spans';
export type * from './workspace/analysis';
export type { DefinitionsInSight } from './workspace/definitions-in-sight';
export type { Opening, Piece } from './workspace/opening';
export { decode, encodeLike } from './files/decode';
export { type Disk, type FolderEntry, MOST_FILE_BYTES, NO_SUCH_FILE, TOO_LARGE_A_FILE } from './files/disk';
export { fileName, folderOf, foldersAbove, normalUri, rebased, uriIn } from './files/uris';
export { expansionAt } from './ide/actions/expand';
export { recordingOf } from './ide/actions/record';
export { changeOfStrategy } from './ide/actions/strategy';
export { complete, TRIGGERS } from './ide/completion/complete';
export { howToType } from './ide/completion/notation';
export { type Suggestion } from './ide/completion/suggestion';
export { convert, format } from './ide/formatting';
export { coloursOf, type NameKind } from './ide/navigation/colours';
export { definitionAt } from './ide/navigation/definition';
export { foldsOf } from './ide/navigation/folding';
export { importEdits } from './ide/navigation/moves';
export { locate } from './ide/navigation/names';
export { type Refusal } from './ide/navigation/new-name';
export { type Heading, outlineOf, searchDeclarations } from './ide/navigation/outline';
export { Project } from './ide/navigation/project';
export { redexCandidate } from './ide/navigation/redex-candidate';
export { referencesAt } from './ide/navigation/references';
export { type FileEdit, renamableAt, rename } from './ide/navigation/rename';
export { prepareForErrors } from './reading/parse';
export { NESTING_LIMIT } from './syntax/nesting';
export { nextToken, scan } from './syntax/scanner';
export { LIBRARY_SCHEME, LIBRARY_URIS, libraryText } from './workspace/library';
export { Workspace } from './workspace/workspace';
export { STEP_ARROWS } from './syntax/spellings';
