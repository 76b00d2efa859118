// The sidebar and the table of contents: columns on a wide screen, menus on a narrow one.
// Users' templates and themes rely on the names `.rails` (both sidebars), `.rail` (the part that scrolls) and `--rail`.

/** How many pixels below the top bars the reader is taken to be looking. */
const READING_OFFSET = 24;

export function setUpSidebars(): void {
  for (const sidebar of document.querySelectorAll<HTMLDetailsElement>(".rails > nav > details")) setUpSidebar(sidebar);
  const current = document.querySelector(".sidebar [aria-current]");
  if (current) reveal(current);
}

function setUpSidebar(sidebar: HTMLDetailsElement): void {
  let isMenu: boolean | undefined;
  const fit = (): void => {
    // The style sheet decides, by setting this property.
    const shouldBeMenu = getComputedStyle(sidebar).getPropertyValue("--rail").trim() === "menu";
    if (shouldBeMenu !== isMenu) sidebar.open = !shouldBeMenu;
    isMenu = shouldBeMenu;
  };
  fit();
  addEventListener("resize", fit);
  document.addEventListener("click", ({ target }) => {
    if (isMenu && target instanceof Element && (!sidebar.contains(target) || target.closest("a"))) sidebar.open = false;
  });
  document.addEventListener("keydown", ({ key }) => {
    if (isMenu && key === "Escape") sidebar.open = false;
  });
}

/** Marks the part of the page that is being read in the table of contents. */
export function followReader(): void {
  const stops = [...document.querySelectorAll<HTMLAnchorElement>(".toc a")].flatMap((link) => {
    const target = document.getElementById(decodeURIComponent(link.hash.slice(1)));
    return target ? [{ link, target }] : [];
  });
  if (stops.length === 0) return;
  let marked: Element | undefined;
  const update = (): void => {
    const readingLine = parseFloat(getComputedStyle(stops[0]!.target).scrollMarginTop) + READING_OFFSET;
    const passed = countWhile(stops, ({ target }) => target.getBoundingClientRect().top <= readingLine);
    const link = stops[passed - 1]?.link;
    if (link === marked) return;
    marked?.removeAttribute("aria-current");
    marked = link;
    link?.setAttribute("aria-current", "location");
    if (link) reveal(link);
  };
  addEventListener("scroll", update, { passive: true });
  update();
}

/** How many items at the start pass a test that no later one passes. */
function countWhile<Item>(items: Item[], test: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Scrolls a sidebar, and never the page, to show a link. */
function reveal(link: Element): void {
  const sidebar = link.closest(".rail");
  if (!sidebar) return;
  const [inner, outer] = [link.getBoundingClientRect(), sidebar.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom)
    sidebar.scrollTop += inner.top - outer.top - outer.height / 3;
}
