/** When two of VS Code's key bindings compete for a key. */

/** As Default Keyboard Shortcuts lists it: `when` is a disjunction of conjunctions, with no parentheses. */
export interface Binding {
  key: string;
  command: string;
  when?: string;
}

/** Conditions that are false while the cursor is in the text of a .lmu file, since they put the focus elsewhere. */
const ELSEWHERE = [
  /^!editor(Text)?Focus$/,
  /^(breakpointsFocused|findInputFocussed|inChatInput|listFocus|notebookCellListFocused|searchViewletFocus)$/,
  /^(terminalFocus|terminalFindInputFocused|accessibleViewIsShown)$/,
  // The terminal's chat sets these on its own widget.
  /^terminalChatResponseContains/,
  /^(activeEditor|focusedView) == /,
];

const alternatives = ({ when = '' }: Binding) => when.split(' || ').map((all) => all.split(' && '));

function possible(conditions: string[]) {
  return conditions.every((one) => !conditions.includes(`!${one}`) && !ELSEWHERE.some((other) => other.test(one)));
}

/** A chord also competes with a binding of its first key. */
const sameKey = (a: string, b: string) => `${a} `.startsWith(`${b} `) || `${b} `.startsWith(`${a} `);

/** Whether both can apply at once in a .lmu file. A condition that is not known to be false may be true. */
export function compete(a: Binding, b: Binding) {
  return (
    sameKey(a.key, b.key) &&
    alternatives(a).some((first) => alternatives(b).some((second) => possible([...first, ...second])))
  );
}
