// The script of a site with several versions: it puts their menu into the top bar, and keeps the reader on the entry.

const menu = document.querySelector("nav.versions");
if (menu) {
  moveToTopBar(menu);
  closeWhenLeft(menu.querySelector("details")!);
  for (const link of document.querySelectorAll<HTMLAnchorElement>("nav.versions a, .old-version a")) followEntry(link);
}

function moveToTopBar(menu: Element): void {
  const label = document.querySelector(".top .version");
  if (label) label.replaceWith(menu);
  else document.querySelector(".top .project")?.after(menu);
}

function closeWhenLeft(details: HTMLDetailsElement): void {
  document.addEventListener("click", ({ target }) => {
    if (target instanceof Node && !details.contains(target)) details.open = false;
  });
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") details.open = false;
  });
}

function followEntry(link: HTMLAnchorElement): void {
  const page = link.getAttribute("href")!;
  const moved = new Map<string, string>(JSON.parse(link.dataset.moved ?? "[]"));
  const aim = (anchor: string): void =>
    link.setAttribute("href", moved.get(anchor) ?? (anchor ? `${page}#${anchor}` : page));
  aim(location.hash.slice(1));
  addEventListener("hashchange", () => aim(location.hash.slice(1)));
  // Not only on a click, since a link can also be copied or opened in another tab.
  for (const event of ["pointerenter", "focus", "click"]) link.addEventListener(event, () => aim(anchorBeingRead()));
}

/** That of the address while it is in sight; after scrolling on, the one that the table of contents marks. */
function anchorBeingRead(): string {
  const top = document.querySelector(":target")?.getBoundingClientRect().top;
  const marked = document.querySelector<HTMLAnchorElement>(".toc a[aria-current]");
  const isInSight = top !== undefined && top >= 0 && top < innerHeight;
  return (isInSight || !marked || scrollY === 0 ? location.hash : marked.hash).slice(1);
}
