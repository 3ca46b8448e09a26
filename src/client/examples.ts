import texts from 'examples:all';

export interface Example {
  /** Its path under examples/, without `.lmu`. */
  readonly label: string;
  /** Its first comment. */
  readonly description: string | undefined;
  readonly content: string;
}

/** Each file of the tour ends by naming the next. */
const NEXT = /^\/\/ Next: (\S+)\.lmu/m;

const ALL: readonly Example[] = Object.entries(texts).map(([label, content]) => ({
  label,
  description: /^\/\/ *(.*)/.exec(content)?.[1],
  content,
}));

function tourFrom(first: string): Example[] {
  const tour = new Set(ALL.filter(({ label }) => label === first));
  for (const { content } of tour) {
    const next = ALL.find(({ label }) => label === NEXT.exec(content)?.[1]);
    if (next) tour.add(next);
  }
  return [...tour];
}

export const TOUR: readonly Example[] = tourFrom('basics');

/** A folder's own examples come before those of its subfolders. */
export const EXAMPLES: readonly Example[] = ALL.toSorted(
  (a, b) => a.label.split('/').length - b.label.split('/').length || (a.label < b.label ? -1 : 1),
);
