/** A successful match. Offsets count bytes. */
export interface Match {
  readonly start: number;
  readonly end: number;
  /** The whole match, then each group's text, or undefined if it took no part. Ends with the last group that did. */
  readonly groups: readonly (string | undefined)[];
  /** Where each of `groups` starts, or -1. It may cost a second match, so ask only when the offsets are needed. */
  groupStarts(): number[];
}

/** Is told of work as it is done, in steps, and may throw to stop it. */
export type Spend = (steps: number) => void;
