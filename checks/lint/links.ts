// Finds relative links that lead nowhere.
import type { Page } from "../../model/documentation.js";
import { nearestSpellings } from "../../model/spelling.js";
import { pageFile, targetOf } from "../../model/urls.js";
import type { ProjectIndex } from "./project-index.js";
import type { Fault } from "./rule.js";

const SITE_PAGES = /^(index\.html)?$/;

export function brokenLinks(page: Page, project: ProjectIndex): Fault[] {
  return project.elementsOf(page).flatMap((placed) => {
    const { href } = placed.element.properties;
    if (placed.element.tagName !== "a" || typeof href !== "string" || href === "") return [];
    const message = faultOfLink(href, page, project);
    return message ? [{ message, line: project.lineOf(href, placed) }] : [];
  });
}

/** A module may link to any file that is no page, since that may be put beside the site later. */
function faultOfLink(href: string, from: Page, project: ProjectIndex): string | undefined {
  const target = targetOf(pageFile(from), href);
  if (!target) return undefined;
  const page = project.pagesByFile.get(target.file);
  if (!page) {
    // The reader of guides has already linked, or unlinked, every file that exists.
    const isMissing = !project.files.has(target.file) && (from.kind === "guide" || target.file.endsWith(".html"));
    return isMissing && !SITE_PAGES.test(target.file) ? `the link to ${href} leads to no page or file` : undefined;
  }
  if (!target.anchor || target.file !== pageFile(page) || project.anchorsOf(page).has(target.anchor)) return undefined;
  const [nearest] = nearestSpellings(target.anchor, project.anchorsOf(page), 1);
  return `the link to ${href} leads to no anchor${nearest ? `: did you mean #${nearest}?` : ""}`;
}
