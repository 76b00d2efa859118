// What the page asks of the worker, and what it is told.

/** A block of a page: that page's path, and the block's place among its examples. */
export interface ExampleId {
  page: string;
  index: number;
}

export type Job =
  /** Runs a block in a fresh interpreter, after its set-up. `code` is what the reader has made of it. */
  | { kind: "example"; example: ExampleId; code: string }
  /** Runs one more input at the prompt. The earlier ones let a new worker get back to where a stopped one was. */
  | { kind: "input"; earlier: readonly string[]; code: string }
  | { kind: "names" };

export interface RunnerRequest {
  job: Job;
  /** The values of the site's files that the last reply missed, by path. */
  files: Record<string, unknown>;
}

/** A worker cannot load a file of a site on a disk, so it names those that it needs, and is asked again. */
export type Reply = { missing: string[] } | JobAnswer;

export interface JobAnswer {
  results: Result[];
  /** Sentences on the run as a whole. */
  notes: string[];
  /** To what `help` has shown. A relative URL counts from the root of the site. */
  links: { name: string; url: string }[];
  /** For a `names` job. */
  names?: { builtins: string[]; others: string[] };
}

/** What one expression gave. */
export interface Result {
  code: string;
  printed: string;
  /** Absent where it has none. */
  value?: string;
  error?: string;
  /** A sentence on what could not be done here. */
  note?: string;
  /** The result that the text states, if it states one that can be compared. */
  stated?: { text: string; holds: boolean };
}
