// A block of a page, once the reader has opened it.
import { create } from "../../themes/script/dom.js";
import { loadSiteFile } from "../../themes/script/site-files.js";
import type { ExampleId } from "../protocol.js";
import { INDEX_FILE, pageDataFile } from "../site-data.js";
import { Editor, isRunKey } from "./editor.js";
import type { Evaluator } from "./evaluator.js";
import { noteElement } from "./results.js";
import { Toolbar } from "./toolbar.js";

export class OpenExample {
  private readonly id: ExampleId;
  private readonly original: string;
  private readonly editor: Editor;
  private readonly toolbar: Toolbar;
  private readonly output = create("output", { tabindex: "0", "aria-label": "Result" });
  /** The latest run or reset. What an earlier run gives is dropped. */
  private turn = 0;
  private finished: Promise<unknown> = Promise.resolve();

  constructor(
    block: HTMLElement,
    private readonly evaluator: Evaluator,
  ) {
    const name = block.dataset.example!;
    this.id = { page: name.replace(/#\d+$/, ""), index: Number(name.slice(name.lastIndexOf("#") + 1)) };
    // The worker will ask for these, and they can load while it starts.
    for (const path of [INDEX_FILE, pageDataFile(this.id.page)]) loadSiteFile(path);
    const pre = block.querySelector("pre")!;
    this.original = pre.textContent;
    const keywords = new Set([...pre.querySelectorAll(".k")].map(({ textContent }) => textContent));
    this.editor = new Editor(pre, "Code of the example", keywords);
    this.editor.onKey = (event) => isRunKey(event) && (this.run(), true);
    pre.addEventListener("focus", () => this.learnKeywords(), { once: true });

    const runButton = block.querySelector<HTMLButtonElement>(".run")!;
    const hadFocus = document.activeElement === runButton;
    const actions = {
      run: () => this.run(),
      stop: () => evaluator.stop(),
      reset: () => this.show(this.original),
      shared: () => ({ code: this.editor.code, example: name }),
    };
    this.toolbar = new Toolbar(actions, runButton);
    block.classList.add("playground");
    block.append(this.toolbar.element, this.output);
    if (hadFocus) runButton.focus();
  }

  /** Puts code into the field, without running it. */
  show(code: string, note?: string): void {
    this.turn++;
    this.evaluator.stop();
    this.editor.setCode(code);
    this.output.replaceChildren(...(note ? [noteElement(note)] : []));
    this.output.ariaBusy = null;
  }

  async run(): Promise<void> {
    const turn = ++this.turn;
    this.evaluator.stop();
    await this.finished;
    if (turn !== this.turn) return;
    this.output.ariaBusy = "true";
    const answer = this.evaluator.run({ kind: "example", example: this.id, code: this.editor.code });
    const { elements } = await (this.finished = this.toolbar.waitFor(answer));
    if (turn !== this.turn) return;
    this.output.replaceChildren(...elements);
    this.output.ariaBusy = null;
  }

  /** The page marks only the built-ins that the block has already. */
  private learnKeywords(): void {
    this.evaluator.run({ kind: "names" }).then(
      ({ names }) => this.editor.setKeywords(new Set(names!.builtins)),
      () => {},
    );
  }
}
