/** What other languages call the things that lmu has. */

/** The lmu text, then the names that mean it. */
const ROWS: readonly (readonly [string, string])[] = [
  ['true', 'True otherwise'],
  ['false', 'False'],
  ['[]', 'nil Nil'],

  ['Some', 'Just SOME'],
  ['None', 'Nothing NONE'],
  ['head', 'car hd'],
  ['tail', 'cdr tl'],
  ['null', 'isEmpty is_empty isNull'],
  ['length', 'len'],
  ['reverse', 'rev'],
  ['map', 'fmap'],
  ['foldl', "foldLeft fold_left fold foldl'"],
  ['foldr', 'foldRight'],
  ['forEach', 'iter for_each mapM_'],
  ['concatMap', 'concat_map flatMap'],
  ['print', 'print_int print_string print_endline display displayln println putStrLn putStr'],
  ['show', 'string_of_int string_of_bool toString to_string'],
  ['error', 'failwith'],
  ['callcc', 'callCC call_cc'],
  ['newPrompt', 'new_prompt'],
  ['pushPrompt', 'push_prompt'],
  ['(\\f xs z. foldr f z xs)', 'fold_right'],
  ['(\\x xs. x :: xs)', 'cons'],
  ['(\\a b. a ++ b)', 'append'],
  ['(\\a b. a % b)', 'mod rem'],
  ['(\\a b. a / b)', 'div quot'],
];

export const FOREIGN_NAMES: ReadonlyMap<string, string> = new Map(
  ROWS.flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
);

/** Names that other languages write between two terms. */
export const INFIX_NAMES: ReadonlyMap<string, string> = new Map(
  Object.entries({ mod: '%', rem: '%', div: '/', quot: '/', and: '&&', andalso: '&&', or: '||', orelse: '||' }),
);

/** The library's operators that take a function of the continuation. */
export const TAKES_CONTINUATION = /^(?:(?:shift0?|control0?|callcc)(?:At)?|felleisenC|withSubCont)$/;
