/** For a person, a context of more than `long` parts shows only about `kept` of them, the innermost. */
export const SHORTENED = { long: 32, kept: 10 } as const;
