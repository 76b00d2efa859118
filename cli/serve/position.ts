// Keeps the reader's entry and search text through a reload. A browser keeps only a distance from the top.

const KEY = "nldoc-position";
const SEARCH_FIELD = "input[type=search]";

interface Position {
  /** The anchors nearest to the top of the window, each with its distance from there. An edit may remove the first. */
  anchors: [id: string, top: number][];
  search: string;
  isSearching: boolean;
}

export function savePosition(): void {
  const field = document.querySelector<HTMLInputElement>(SEARCH_FIELD);
  const anchors = [...document.querySelectorAll(scrollY === 0 ? ":not(*)" : "main [id]")]
    .filter((element) => element.getClientRects().length > 0)
    .map((element): [string, number] => [element.id, element.getBoundingClientRect().top])
    .sort(
      ([, a], [, b]) =>
        Number(a < 0 || a > innerHeight) - Number(b < 0 || b > innerHeight) || Math.abs(a) - Math.abs(b),
    )
    .slice(0, 5);
  const position: Position = { anchors, search: field?.value ?? "", isSearching: document.activeElement === field };
  sessionStorage.setItem(KEY, JSON.stringify(position));
  if (anchors.length > 0) history.scrollRestoration = "manual";
}

export function restorePosition(): void {
  const saved = sessionStorage.getItem(KEY);
  if (saved === null) return;
  sessionStorage.removeItem(KEY);
  const { anchors, search, isSearching } = JSON.parse(saved) as Position;
  const [id, top] = anchors.find(([each]) => document.getElementById(each)) ?? [];
  if (id !== undefined) {
    scrollBy({ top: document.getElementById(id)!.getBoundingClientRect().top - top!, behavior: "instant" });
  }
  // Chromium would still restore its own position if this were set now.
  addEventListener("beforeunload", () => sessionStorage.getItem(KEY) ?? (history.scrollRestoration = "auto"));
  const field = document.querySelector<HTMLInputElement>(SEARCH_FIELD);
  if (!field) return;
  field.value = search;
  if (isSearching) field.focus({ preventScroll: true });
}
