/** Importing a .lmu file gives its text. */
declare module '*.lmu' {
  const text: string;
  export default text;
}
