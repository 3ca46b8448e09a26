/** Exit statuses. When several apply, the highest wins. */
export const EXIT = { success: 0, failure: 1, misuse: 2 } as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

export function worst(a: ExitStatus, b: ExitStatus): ExitStatus {
  return a > b ? a : b;
}
