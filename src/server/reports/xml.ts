/** A string of the language may hold characters that XML may not, or that would reorder the line. */
const UNFIT = /[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu;

/** For an attribute, or one line of an element's text. */
export function escaped(text: string): string {
  return text.replace(UNFIT, '\ufffd').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Keeps line breaks and tabs. */
export function escapedLines(text: string): string {
  return text.replace(/[^\n\t]+/g, escaped);
}
