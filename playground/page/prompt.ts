// The prompt of the playground page.
import { create } from "../../themes/script/dom.js";
import { Completion } from "./completion.js";
import { Editor, isRunKey } from "./editor.js";
import { Evaluator } from "./evaluator.js";
import { highlighted, isComplete } from "./highlighting.js";
import { InputHistory } from "./history.js";
import { noteElement } from "./results.js";
import { Toolbar } from "./toolbar.js";

/** Older ones leave the transcript, so that the page stays quick. */
const MOST_EXCHANGES = 200;

export class Prompt {
  private readonly evaluator = new Evaluator();
  private readonly history = new InputHistory();
  private readonly transcript = create("output", { tabindex: "0", "aria-label": "Results" });
  private readonly notice = create("span", { class: "exchange" });
  private readonly editor = new Editor(create("pre", { tabindex: "0" }), "Code", new Set());
  private readonly completion = new Completion(this.editor);
  private readonly toolbar = new Toolbar({
    run: () => this.run(),
    stop: () => this.evaluator.stop(),
    reset: () => this.reset(),
    shared: () => ({ code: [...this.inputs, this.editor.code].join("\n").trim() }),
  });
  private keywords: ReadonlySet<string> = new Set();
  /** What has run since the last reset. */
  private inputs: string[] = [];
  /** An input that is sent while another runs waits for it. */
  private queue: Promise<void> = Promise.resolve();

  constructor(place: HTMLElement) {
    const field = create("div", { class: "field" }, this.editor.element, this.completion.element);
    place.classList.add("playground");
    place.replaceChildren(this.transcript, field, this.toolbar.element);
    this.editor.onKey = (event) => this.completion.press(event) || this.press(event);
    this.editor.onInput = () => this.completion.update();
    // The names of a large site take a moment, so they wait until somebody means to type.
    this.editor.element.addEventListener("focus", () => this.learnNames(), { once: true });
  }

  /** Puts code into the field, without running it. */
  show(code: string, note: string): void {
    this.editor.setCode(code);
    this.notice.replaceChildren(noteElement(note));
    this.transcript.append(this.notice);
  }

  private press(event: KeyboardEvent): boolean {
    const { key, shiftKey } = event;
    const { code, caret } = this.editor;
    const [before, after] = [code.slice(0, caret), code.slice(caret)];
    const endsInput = key === "Enter" && !shiftKey && isComplete(code) && (!code.includes("\n") || after.trim() === "");
    if (isRunKey(event) || endsInput) return (this.run(), true);
    if (caret === undefined || shiftKey) return false;
    if (key === "ArrowUp" && !before.includes("\n")) return this.recall(1);
    return key === "ArrowDown" && !after.includes("\n") && this.recall(-1);
  }

  private recall(steps: 1 | -1): boolean {
    const input = this.history.move(steps, this.editor.code);
    if (input !== undefined) this.editor.setCode(input);
    return input !== undefined;
  }

  private run(): void {
    const code = this.editor.code.trim();
    if (code === "") return;
    this.history.add(code);
    this.editor.setCode("");
    this.completion.close();
    this.notice.remove();
    const input = create("span", { class: "input" }, highlighted(code, this.keywords).nodes);
    const exchange = create("span", { class: "exchange", "aria-busy": "true" }, input);
    this.transcript.append(exchange);
    if (this.transcript.children.length > MOST_EXCHANGES) this.transcript.firstChild!.remove();
    this.scrollToEnd();
    this.queue = this.queue.then(() => this.evaluate(code, exchange, this.inputs));
  }

  private async evaluate(code: string, exchange: Element, earlier: string[]): Promise<void> {
    // A reset has taken it away while it waited.
    if (!exchange.isConnected) return;
    const { elements, answered } = await this.toolbar.waitFor(this.evaluator.run({ kind: "input", earlier, code }));
    if (answered) earlier.push(code);
    exchange.append(...elements);
    exchange.ariaBusy = null;
    this.scrollToEnd();
    this.learnNames();
  }

  private reset(): void {
    this.evaluator.stop();
    this.inputs = [];
    this.transcript.replaceChildren();
    this.editor.setCode("");
    this.editor.element.focus();
  }

  private learnNames(): void {
    this.evaluator.run({ kind: "names" }).then(
      ({ names }) => {
        this.completion.names = [...names!.builtins, ...names!.others];
        if (this.keywords.size === 0) this.editor.setKeywords((this.keywords = new Set(names!.builtins)));
        this.completion.update();
      },
      () => {},
    );
  }

  private scrollToEnd(): void {
    this.transcript.scrollTop = this.transcript.scrollHeight;
    this.toolbar.element.scrollIntoView({ block: "nearest" });
  }
}
