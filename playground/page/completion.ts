// The names that could finish the word being typed.
import { create } from "../../themes/script/dom.js";
import type { Editor } from "./editor.js";
import { tokenize } from "../../interpreter/reader/tokenizer.js";

const MOST_SHOWN = 8;
const SHORTEST_PREFIX = 2;
const WORD_AT_END = /[^\s()'",]+$/;

export class Completion {
  readonly element = create("div", { id: "nldoc-completions", role: "listbox", "aria-label": "Names", hidden: "" });
  names: readonly string[] = [];
  private prefix = "";
  /** Whether the reader has moved in the list. Only then does Enter belong to it. */
  private hasChosen = false;
  private selected = 0;

  constructor(private readonly editor: Editor) {
    editor.element.setAttribute("aria-autocomplete", "list");
    editor.element.setAttribute("aria-controls", this.element.id);
    editor.element.addEventListener("blur", () => this.close());
    // The field keeps the focus, or the list would close before the click arrives.
    this.element.addEventListener("mousedown", (event) => event.preventDefault());
  }

  update(): void {
    const before = this.editor.code.slice(0, this.editor.caret ?? 0);
    const kind = tokenize(before).at(-1)?.kind;
    this.prefix = kind === "symbol" || kind === "colon" ? (WORD_AT_END.exec(before)?.[0] ?? "") : "";
    this.show(this.prefix.length < SHORTEST_PREFIX ? [] : completionsOf(this.prefix, this.names));
  }

  close(): void {
    this.show([]);
  }

  /** Whether the key was the list's. While the list is closed none is, so Tab leaves the field. */
  press({ key, shiftKey, ctrlKey, metaKey }: KeyboardEvent): boolean {
    if (this.element.hidden || shiftKey || ctrlKey || metaKey) return false;
    if (key === "ArrowDown" || key === "ArrowUp") {
      this.hasChosen = true;
      this.select(this.selected + (key === "ArrowDown" ? 1 : -1));
    } else if (key === "Tab" || (key === "Enter" && this.hasChosen)) {
      this.accept(this.element.children[this.selected]!.textContent);
    } else if (/^(Escape|Enter|Arrow\w+|Home|End)$/.test(key)) {
      this.close();
      return key === "Escape";
    } else return false;
    return true;
  }

  private accept(name: string): void {
    const { code, caret = code.length } = this.editor;
    const start = caret - this.prefix.length;
    this.editor.setCode(code.slice(0, start) + name + code.slice(caret), start + name.length);
    this.close();
  }

  private show(names: string[]): void {
    const options = names.map((name, index) => {
      const option = create("div", { id: `nldoc-completion-${index}`, role: "option" }, name);
      return Object.assign(option, { onclick: () => this.accept(name) });
    });
    this.element.replaceChildren(...options);
    this.element.hidden = names.length === 0;
    this.hasChosen = false;
    this.select(0);
    if (names.length > 0) this.placeBelowCaret();
  }

  private placeBelowCaret(): void {
    const caret = getSelection()!.getRangeAt(0).getBoundingClientRect();
    const field = this.element.parentElement!.getBoundingClientRect();
    const { style, offsetWidth } = this.element;
    const start = `${caret.left - field.left}px - ${this.prefix.length + 1.5}ch`;
    style.left = `clamp(0px, ${start}, ${field.width - offsetWidth}px)`;
    style.top = `${Math.max(caret.bottom - field.top, 0) + 4}px`;
    this.element.scrollIntoView({ block: "nearest" });
  }

  private select(index: number): void {
    const options = [...this.element.children];
    this.selected = (index + options.length) % options.length || 0;
    options.forEach((option, at) => (option.ariaSelected = String(at === this.selected)));
    const { element } = this.editor;
    if (options.length === 0) element.removeAttribute("aria-activedescendant");
    else element.setAttribute("aria-activedescendant", options[this.selected]!.id);
  }
}

/** Those that start with the prefix, the shortest first, and then those that do so after their context. */
function completionsOf(prefix: string, names: readonly string[]): string[] {
  const byLength = (a: string, b: string): number => a.length - b.length || (a < b ? -1 : 1);
  const whole = names.filter((name) => name.startsWith(prefix)).sort(byLength);
  const members = prefix.includes(":") ? [] : names.filter((name) => name.includes(`:${prefix}`)).sort(byLength);
  return [...new Set([...whole, ...members])].filter((name) => name !== prefix).slice(0, MOST_SHOWN);
}
