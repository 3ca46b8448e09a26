/** A worker's bundle as text, made by scripts/lib/bundle.mjs. */
declare module 'worker-text:*' {
  const text: string;
  export default text;
}
