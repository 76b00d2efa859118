// The sidebar and the table of contents: columns on a wide screen, menus on a narrow one.

/** How many pixels below the top bars the reader is taken to be looking. */
const READING_OFFSET = 24;

export function setUpRails(): void {
  for (const rail of document.querySelectorAll<HTMLDetailsElement>(".rails > nav > details")) setUpRail(rail);
  const current = document.querySelector(".sidebar [aria-current]");
  if (current) reveal(current);
}

function setUpRail(rail: HTMLDetailsElement): void {
  let isMenu: boolean | undefined;
  const fit = (): void => {
    // The style sheet decides, by setting this property.
    const shouldBeMenu = getComputedStyle(rail).getPropertyValue("--rail").trim() === "menu";
    if (shouldBeMenu !== isMenu) rail.open = !shouldBeMenu;
    isMenu = shouldBeMenu;
  };
  fit();
  addEventListener("resize", fit);
  document.addEventListener("click", ({ target }) => {
    if (isMenu && target instanceof Element && (!rail.contains(target) || target.closest("a"))) rail.open = false;
  });
  document.addEventListener("keydown", ({ key }) => {
    if (isMenu && key === "Escape") rail.open = false;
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

/** Scrolls a rail, and never the page, to show a link. */
function reveal(link: Element): void {
  const rail = link.closest(".rail");
  if (!rail) return;
  const [inner, outer] = [link.getBoundingClientRect(), rail.getBoundingClientRect()];
  if (inner.top < outer.top || inner.bottom > outer.bottom) rail.scrollTop += inner.top - outer.top - outer.height / 3;
}
