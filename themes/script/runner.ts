// What a page knows of the playground's runner before it is loaded.

/** What playground/page/main.ts gives. Code that came with a link is shown, and not run. */
export interface Runner {
  /** Makes the block editable, takes its button over, and runs it. */
  openExample(block: HTMLElement, sharedCode?: string): void;
  openPrompt(place: HTMLElement, sharedCode?: string): void;
}

export const RUNNER_FILE = "playground/runner.js";
