// What the server tells each open page.

export interface Status {
  /** Changes with every build. */
  build: string;
  /** Why the pages are not up to date, if they are not. */
  notices: string[];
  /** Warnings and failing examples. */
  problems: ServedProblem[];
}

export interface ServedProblem {
  text: string;
  /** The file of the site that it concerns. */
  page?: string;
}
