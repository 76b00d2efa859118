// The search field and its list of results.
import { create } from "./dom.js";
import { type Hit, SearchIndex, type SearchPage, stemOf, wordsOf } from "./search-index.js";

declare global {
  interface Window {
    /** The files of search data add their pages here. */
    nldocSearch?: SearchPage[];
  }
}

const RESULTS_SHOWN = 30;
/** Finds much, in every way that a word can match. */
const WARM_UP = "s lists";
const EXCERPT_LENGTH = 160;
const EXCERPT_LEAD = 30;

export function addSearch(parent: Element): void {
  const box = new SearchBox();
  parent.append(box.element);
  document.addEventListener("keydown", (event) => {
    const isTyping = event.target instanceof Element && event.target.closest("input, textarea, [contenteditable]");
    if (event.key !== "/" || isTyping || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    box.focus();
  });
}

class SearchBox {
  private readonly input = create("input", {
    type: "search",
    placeholder: "Search",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    role: "combobox",
    "aria-label": "Search",
    "aria-autocomplete": "list",
    "aria-controls": "nldoc-results",
    "aria-expanded": "false",
    "aria-keyshortcuts": "/",
  });
  private readonly list = create("div", { id: "nldoc-results", role: "listbox", "aria-label": "Results" });
  private readonly status = create("p", { role: "status" });
  private readonly panel = create("div", { class: "results", hidden: "" }, this.list, this.status);
  readonly element = create("div", { class: "search", role: "search" }, this.input, this.panel);

  private readonly root = document.documentElement.dataset.root ?? "";
  private readonly index = new SearchIndex();
  /** How many files of data are on their way; undefined until the reader first searches. */
  private loading: number | undefined;
  private selected = 0;
  /** Whether Enter was pressed for this query while the data was on its way. */
  private isEnterWaiting = false;

  constructor() {
    this.input.addEventListener("focus", () => this.update());
    this.input.addEventListener("input", () => {
      this.isEnterWaiting = false;
      this.update();
    });
    this.input.addEventListener("keydown", (event) => this.press(event));
    this.input.addEventListener("blur", () => {
      this.isEnterWaiting = false;
      this.show(false);
    });
    // The field keeps the focus, or the list would close before the click arrives.
    this.panel.addEventListener("mousedown", (event) => event.preventDefault());
    this.list.addEventListener("click", () => this.input.blur());
  }

  focus(): void {
    this.input.focus();
    this.input.select();
  }

  private load(): void {
    this.loading = Number(document.documentElement.dataset.searchFiles ?? 0);
    for (let number = 1; number <= this.loading; number++) {
      const script = create("script", { src: `${this.root}search/${number}.js` });
      script.async = false;
      script.onload = script.onerror = () => {
        this.takeLoadedPages();
        if (--this.loading! > 0) return;
        // The first search that finds much runs unoptimized, so it is made before the reader types on.
        this.index.search(WARM_UP, RESULTS_SHOWN);
        this.update();
        if (this.isEnterWaiting) this.follow();
      };
      document.head.append(script);
    }
  }

  private takeLoadedPages(): void {
    for (const page of window.nldocSearch?.splice(0) ?? []) this.index.add(page);
  }

  private update(): void {
    if (this.loading === undefined) this.load();
    this.takeLoadedPages();
    const words = wordsOf(this.input.value).map(stemOf);
    const { hits, count } = this.index.search(this.input.value, RESULTS_SHOWN);
    this.list.replaceChildren(...hits.map((hit, index) => this.option(hit, index, words)));
    this.list.hidden = count === 0;
    this.status.textContent = this.loading ? "Loading…" : tally(hits.length, count);
    this.show(words.length > 0 && document.activeElement === this.input);
    this.select(0);
  }

  private option(hit: Hit, index: number, words: string[]): Element {
    const { title, kind, url, page } = hit;
    return create(
      "a",
      { id: `nldoc-result-${index}`, role: "option", href: this.root + url, tabindex: "-1" },
      create("b", {}, ...marked(title, words)),
      create("small", {}, title === page ? kind : `${kind} · ${page}`),
      create("span", {}, ...marked(excerpt(hit, words), words)),
    );
  }

  private show(isOpen: boolean): void {
    this.panel.hidden = !isOpen;
    this.input.setAttribute("aria-expanded", String(isOpen && !this.list.hidden));
  }

  private select(index: number): void {
    const options = this.list.children;
    options[this.selected]?.removeAttribute("aria-selected");
    this.selected = (index + options.length) % options.length || 0;
    const option = options[this.selected];
    if (!option) return this.input.removeAttribute("aria-activedescendant");
    option.setAttribute("aria-selected", "true");
    option.scrollIntoView({ block: "nearest" });
    this.input.setAttribute("aria-activedescendant", option.id);
  }

  /** The best result may be in a file that is not there yet. */
  private follow(): void {
    this.isEnterWaiting = Boolean(this.loading);
    if (!this.loading) this.list.querySelector<HTMLElement>("[aria-selected]")?.click();
  }

  private press(event: KeyboardEvent): void {
    if (event.isComposing) return;
    if (event.key === "ArrowDown") this.select(this.selected + 1);
    else if (event.key === "ArrowUp") this.select(this.selected - 1);
    else if (event.key === "Enter") this.follow();
    else if (event.key === "Escape") this.input.blur();
    else return;
    event.preventDefault();
  }
}

function tally(shown: number, count: number): string {
  if (count === 0) return "Nothing found";
  return shown < count ? `The best ${shown} of ${count} results` : `${count} result${count === 1 ? "" : "s"}`;
}

/** The beginning of the text, or the place that made it a result. */
function excerpt({ title, text, patterns }: Hit, words: string[]): string {
  const others = words.filter((word) => !title.toLowerCase().includes(word));
  const at = others.map((word) => text.toLowerCase().indexOf(word)).find((index) => index >= 0) ?? -1;
  if (text === "" || (at < 0 && others.some((word) => patterns.toLowerCase().includes(word)))) return patterns;
  if (at <= EXCERPT_LEAD * 2) return text.slice(0, EXCERPT_LENGTH);
  const start = Math.min(at, text.indexOf(" ", at - EXCERPT_LEAD) + 1 || at);
  return `…${text.slice(start, start + EXCERPT_LENGTH)}`;
}

function marked(text: string, words: string[]): (Node | string)[] {
  const anyWord = new RegExp(`(${words.map((word) => word.replace(/[^\w\s]/g, "\\$&")).join("|")})`, "i");
  return text.split(anyWord).map((part, index) => (index % 2 === 1 ? create("mark", {}, part) : part));
}
