// A field for newLISP: CodeJar, with highlighting and matching parentheses.
import { CodeJar } from "codejar";
import { create } from "../../themes/script/dom.js";
import { highlighted, indentationAfter } from "./highlighting.js";

export class Editor {
  /** Sees each key first. It returns true if it has dealt with it. */
  onKey: (event: KeyboardEvent) => boolean = () => false;
  onInput: () => void = () => {};
  private readonly jar: ReturnType<typeof CodeJar>;
  private pairs = new Map<number, Element[]>();

  constructor(
    readonly element: HTMLElement,
    label: string,
    private keywords: ReadonlySet<string>,
  ) {
    const attributes = {
      role: "textbox",
      "aria-label": label,
      "aria-multiline": "true",
      "aria-keyshortcuts": "Control+Enter",
      autocapitalize: "off",
      autocorrect: "off",
      translate: "no",
    };
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
    element.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (this.onKey(event)) event.preventDefault();
      else if (event.key === "Enter") this.breakLine(event);
    });
    // Each browser has its own markup for a new line, so whatever brings one goes in as text.
    element.addEventListener("beforeinput", (event) => {
      if (/^insert(Paragraph|LineBreak)$/.test(event.inputType)) return this.breakLine(event);
      const text = event.data ?? event.dataTransfer?.getData("text/plain");
      if (text?.includes("\n") && event.cancelable) this.insert(text, event);
    });
    element.addEventListener("paste", (event) => this.insert(event.clipboardData!.getData("text/plain"), event));
    // Tab is left to the browser, so that it always leads out of the field.
    this.jar = CodeJar(element, () => this.highlightInPlace(), { catchTab: false, addClosing: false });
    element.style.outline = "";
    element.addEventListener("input", () => this.onInput());
    // CodeJar follows keys, and a phone's keyboard or a drop sends none that tell.
    element.addEventListener("compositionend", () => setTimeout(() => this.refresh()));
    element.addEventListener("blur", () => this.showPair());
    document.addEventListener("selectionchange", () => this.showPair());
    this.highlight();
  }

  get code(): string {
    return this.jar.toString();
  }

  /** The offset of the caret. Undefined while text is selected, or the field has no focus. */
  get caret(): number | undefined {
    const selection = getSelection();
    if (document.activeElement !== this.element || !selection?.isCollapsed || !selection.focusNode) return undefined;
    if (!this.element.contains(selection.focusNode)) return undefined;
    const before = new Range();
    before.setStart(this.element, 0);
    before.setEnd(selection.focusNode, selection.focusOffset);
    return before.toString().length;
  }

  setCode(code: string, caret: number = code.length): void {
    this.jar.updateCode(code, false);
    if (document.activeElement !== this.element) return;
    this.jar.restore({ start: caret, end: caret });
    // CodeJar's history holds markup, and would take a later mark for an edit.
    this.showPair();
    this.jar.recordHistory();
  }

  setKeywords(keywords: ReadonlySet<string>): void {
    this.keywords = keywords;
    this.refresh();
  }

  private breakLine(event: Event): void {
    const { start, end } = this.jar.save();
    this.insert(`\n${indentationAfter(this.code.slice(0, Math.min(start, end)))}`, event);
  }

  /** Replaces the selection, in place of what the event would have done. */
  private insert(text: string, event: Event): void {
    event.preventDefault();
    this.jar.recordHistory();
    const { start, end } = this.jar.save();
    const before = this.code.slice(0, Math.min(start, end)) + text.replace(/\r\n?/g, "\n");
    this.setCode(before + this.code.slice(Math.max(start, end)), before.length);
  }

  private refresh(): void {
    const selection = document.activeElement === this.element ? this.jar.save() : undefined;
    this.highlight();
    if (selection) this.jar.restore(selection);
  }

  /** CodeJar puts the caret back a moment after a key, which would take the focus from where Tab has moved it. */
  private highlightInPlace(): void {
    const focused = document.activeElement;
    this.highlight();
    if (focused === this.element || !(focused instanceof HTMLElement)) return;
    queueMicrotask(() => {
      if (document.activeElement !== this.element) return;
      this.element.blur();
      focused.focus({ preventScroll: true });
    });
  }

  private highlight(): void {
    const { nodes, pairs } = highlighted(this.element.textContent, this.keywords);
    // An empty last line is drawn only if something follows it.
    this.element.replaceChildren(nodes, create("br", {}));
    this.pairs = pairs;
  }

  private showPair(): void {
    for (const old of this.element.querySelectorAll(".paired")) old.removeAttribute("class");
    const { caret } = this;
    const pair = caret === undefined ? undefined : (this.pairs.get(caret - 1) ?? this.pairs.get(caret));
    for (const parenthesis of pair ?? []) parenthesis.classList.add("paired");
  }
}

export function isRunKey({ key, ctrlKey, metaKey }: KeyboardEvent): boolean {
  return key === "Enter" && (ctrlKey || metaKey);
}
