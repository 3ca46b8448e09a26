/** Importing a .lmu file gives its text. */
declare module '*.lmu' {
  const text: string;
  export default text;
}

/** The build gathers the files of examples/, by their paths there without `.lmu`. */
declare module 'examples:all' {
  const texts: Readonly<Record<string, string>>;
  export default texts;
}
