// The buttons below a field of code.
import { create } from "../../themes/script/dom.js";
import type { JobAnswer } from "../protocol.js";
import { Interrupted } from "./evaluator.js";
import { answerElements, noteElement } from "./results.js";

const MESSAGE_MS = 4000;

export interface Actions {
  run(): void;
  stop(): void;
  reset(): void;
  /** What a link to the code carries. */
  shared(): Record<string, string>;
}

export class Toolbar {
  readonly element: HTMLElement;
  private readonly stopButton: HTMLButtonElement;
  private readonly message = create("span", { class: "message", "aria-live": "polite" });
  private timer: number | undefined;

  constructor(
    actions: Actions,
    private readonly runButton: HTMLButtonElement = create("button", { class: "run", type: "button" }, "Run"),
  ) {
    runButton.onclick = () => actions.run();
    runButton.title = "Ctrl+Enter";
    this.stopButton = button("Stop", () => actions.stop());
    this.stopButton.disabled = true;
    const reset = button("Reset", () => actions.reset());
    const share = button("Share", () => this.share(actions.shared()));
    this.element = create("div", { class: "toolbar" }, runButton, this.stopButton, reset, share, this.message);
  }

  /** Offers Stop until the answer has come. Gives what to show for it, and whether it is one. */
  async waitFor(answer: Promise<JobAnswer>): Promise<{ elements: Element[]; answered: boolean }> {
    this.stopButton.disabled = false;
    try {
      return { elements: answerElements(await answer), answered: true };
    } catch (error) {
      const sentence = error instanceof Interrupted ? error.message : `The code could not be run: ${error}`;
      return { elements: [noteElement(sentence)], answered: false };
    } finally {
      // A button that is disabled would drop the focus.
      if (document.activeElement === this.stopButton) this.runButton.focus();
      this.stopButton.disabled = true;
    }
  }

  private async share(fields: Record<string, string>): Promise<void> {
    const fragment = Object.entries(fields).map(([name, value]) => `${name}=${encodeForLink(value)}`);
    history.replaceState(null, "", `#${fragment.join("&")}`);
    this.say("The link is in the address bar.");
    // There is no clipboard over plain http, and a browser may refuse it.
    await navigator.clipboard?.writeText(location.href).then(
      () => this.say("Link copied."),
      () => {},
    );
  }

  private say(sentence: string): void {
    this.message.textContent = sentence;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => this.message.replaceChildren(), MESSAGE_MS);
  }
}

function button(label: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(create("button", { type: "button" }, label), { onclick });
}

/** Parentheses too, since mail and Markdown take a closing one for the end of the link. */
function encodeForLink(value: string): string {
  const encoded = new URLSearchParams({ value }).toString().slice("value=".length);
  return encoded.replaceAll("+", "%20");
}
