// Shows the call pattern and summary of a linked name while the link has the pointer or the focus.
import { create } from "./dom.js";
import { EXTERNAL_PREVIEWS_FILE, type Preview, previewsFile } from "./preview-data.js";
import styles from "./previews.css?text";
import { loadSiteFile, SITE_ROOT } from "./site-files.js";
import { adoptStyles } from "./styles.js";

const SHOW_AFTER_MS = 200;
/** Long enough to move the pointer from the link onto the preview. */
const HIDE_AFTER_MS = 150;
const MOST_PATTERNS = 6;
const GAP = 6;
const MARGIN = 8;
/** These links have a fragment, but are no names. */
const NO_NAMES = "nav a, .self, .back, .links a, .jumps a";

export function addPreviews(): void {
  const box = new PreviewBox();
  document.addEventListener("pointerover", ({ target, pointerType }) => {
    if (pointerType !== "touch") box.pointAt(target);
  });
  document.addEventListener("focusin", ({ target }) => {
    if (target instanceof Element && target.matches(":focus-visible")) box.pointAt(target);
  });
  document.addEventListener("focusout", () => box.pointAt(null));
  document.addEventListener("keydown", ({ key }) => key === "Escape" && box.hide());
  addEventListener("hashchange", () => box.hide());
}

class PreviewBox {
  private readonly element = create("div", { id: "nldoc-preview", role: "tooltip" });
  /** The link that is previewed, or about to be. */
  private link: HTMLAnchorElement | undefined;
  private shownFor: HTMLAnchorElement | undefined;
  private timer: number | undefined;

  pointAt(target: EventTarget | null): void {
    const element = target instanceof Element ? target : undefined;
    const link = this.element.contains(element ?? null) ? this.shownFor : nameLinkAround(element);
    if (link === this.link) return;
    this.link = link;
    clearTimeout(this.timer);
    if (link && link === this.shownFor) return;
    this.timer = window.setTimeout(() => (link ? this.show(link) : this.hide()), link ? SHOW_AFTER_MS : HIDE_AFTER_MS);
  }

  hide(): void {
    this.element.remove();
    this.shownFor?.removeAttribute("aria-describedby");
    this.shownFor = undefined;
  }

  private async show(link: HTMLAnchorElement): Promise<void> {
    const preview = await previewOf(link);
    if (link !== this.link) return;
    this.hide();
    if (!preview) return;
    const [name, syntax, summary] = preview;
    const patterns = syntax.length > 0 ? syntax : [name];
    const shown = patterns.length > MOST_PATTERNS ? [...patterns.slice(0, MOST_PATTERNS - 1), "…"] : patterns;
    adoptStyles(styles);
    this.element.replaceChildren(create("div", {}, ...shown.map((pattern) => create("code", {}, pattern))));
    if (summary) this.element.append(create("p", {}, summary));
    (link.closest("main") ?? document.body).append(this.element);
    link.setAttribute("aria-describedby", this.element.id);
    this.shownFor = link;
    this.placeBeside(link);
  }

  /** Below the link, or above it where there is no room, and never beyond the window's sides. */
  private placeBeside(link: Element): void {
    const { style } = this.element;
    style.left = style.top = "0";
    const own = this.element.getBoundingClientRect();
    const { left, top, bottom } = link.getBoundingClientRect();
    const fitsBelow = bottom + GAP + own.height <= innerHeight || top < GAP + own.height;
    const rightmost = document.documentElement.clientWidth - own.width - MARGIN;
    style.left = `${Math.max(MARGIN, Math.min(left, rightmost)) - own.left}px`;
    style.top = `${(fitsBelow ? bottom + GAP : top - GAP - own.height) - own.top}px`;
  }
}

function nameLinkAround(element: Element | undefined): HTMLAnchorElement | undefined {
  const link = element?.closest("a");
  return link?.hash && !link.matches(NO_NAMES) && !link.closest(".search") ? link : undefined;
}

async function previewOf(link: HTMLAnchorElement): Promise<Preview | undefined> {
  const place = placeOf(link);
  const previews = place && (await loadSiteFile<Preview[]>(place.file));
  const candidates = previews?.filter((preview) => preview.includes(place!.target, 3));
  // Operators such as `+` and `-` share an anchor.
  return candidates?.find(([name]) => name === link.textContent) ?? candidates?.[0];
}

/** The file that would have the link's preview, and how the link is known there. */
function placeOf(link: HTMLAnchorElement): { file: string; target: string } | undefined {
  const written = link.getAttribute("href")!;
  if (/^https?:/.test(written)) return { file: EXTERNAL_PREVIEWS_FILE, target: written };
  const [url, anchor] = written.split("#") as [string, string];
  if (!SITE_ROOT) return url === "" ? { file: previewsFile(undefined), target: anchor } : undefined;
  if (!link.href.startsWith(SITE_ROOT.href) || link.pathname.endsWith(".src.html")) return undefined;
  // A server may show `x.html` as `x`, and `index.html` as its folder.
  const path = link.pathname.slice(SITE_ROOT.pathname.length).replace(/\.html$/, "") || "index";
  return { file: previewsFile(decodeURIComponent(path)), target: anchor };
}
