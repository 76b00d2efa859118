// The earlier inputs at the prompt. They last as long as the tab.

const STORAGE_KEY = "nldoc-inputs";
const MOST_INPUTS = 100;

export class InputHistory {
  private inputs: string[] = [];
  /** How many steps back the reader has gone. */
  private back = 0;
  /** What was being typed before that. */
  private draft = "";

  constructor() {
    try {
      this.inputs = JSON.parse(sessionStorage.getItem(STORAGE_KEY) ?? "[]").map(String);
    } catch {
      // A browser may refuse storage. The history then lasts for one page.
    }
  }

  add(input: string): void {
    this.back = 0;
    if (input === this.inputs.at(-1)) return;
    this.inputs = [...this.inputs, input].slice(-MOST_INPUTS);
    try {
      sessionStorage.setItem(STORAGE_KEY, JSON.stringify(this.inputs));
    } catch {
      // As above.
    }
  }

  /** The input so many steps further back than `current`, if there is one. */
  move(steps: 1 | -1, current: string): string | undefined {
    const back = this.back + steps;
    if (back < 0 || back > this.inputs.length) return undefined;
    if (this.back === 0) this.draft = current;
    this.back = back;
    return back === 0 ? this.draft : this.inputs.at(-back);
  }
}
