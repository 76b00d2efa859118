// The sidebar: the pages of a site, by their folders. In a large site it shows only the reader's surroundings, since
// a list of all pages on every page would grow with the square of their number.
import type { Page } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { fileName, type ModuleLabel, type ModuleLabels, sectionsOf } from "../page-lists.js";
import { FRONT_FILE } from "./addresses.js";
import { chaptersOf, type Division, functionGroupsOf, soleManual } from "./manual-contents.js";

export type LinkTo = (file: string, anchor?: string) => string;

export interface NavigationItem extends ModuleLabel {
  href?: string;
  /** `more` is a link to the neighbours that are left out, and `name` one to an entry. */
  type: "page" | "folder" | "more" | "name";
  current?: boolean;
  /** Whether its children are folded at first. */
  closed?: boolean;
  children?: NavigationItem[];
}

interface NavigationSection {
  title: string;
  items: NavigationItem[];
}

interface Node extends ModuleLabel {
  /** Of the page, or of a folder's first page. */
  file: string;
  parent?: Node;
  /** Among the parent's children. */
  position: number;
  children?: Node[];
}

/** A site of up to this many pages is shown whole. A larger one shows this many neighbours in a folder. */
const NEIGHBOURS = 32;

export class Navigation {
  private readonly sections: Node[] = [];
  private readonly nodes = new Map<string, Node>();

  constructor(
    private readonly pages: Page[],
    private readonly labels: ModuleLabels,
  ) {
    const listed = pages.filter((page) => pageFile(page) !== FRONT_FILE);
    for (const section of sectionsOf(listed)) this.sections.push(this.treeOf(section.title, section.pages));
  }

  /** The sidebar as seen from `page`. `whole` leaves no page out. */
  view(page: Page | undefined, link: LinkTo, whole: boolean): NavigationSection[] {
    const manual = page?.kind === "manual" ? page : soleManual(this.pages);
    return [...this.pagesView(page?.path, link, whole), ...(manual ? manualView(manual, link) : [])];
  }

  private pagesView(path: string | undefined, link: LinkTo, whole: boolean): NavigationSection[] {
    const showsAll = whole || this.nodes.size <= NEIGHBOURS;
    const current = path === undefined ? undefined : this.nodes.get(path);
    const trail = new Map<Node, Node>();
    for (let node = current; node?.parent; node = node.parent) trail.set(node.parent, node);

    const itemOf = (node: Node): NavigationItem => {
      const { title, detail, file, children } = node;
      if (!children) return { type: "page", title, detail, href: link(file), current: node === current };
      if (showsAll || trail.has(node)) return { type: "folder", title, children: itemsOf(node) };
      return { type: "folder", title, href: link(file) };
    };
    const itemsOf = (folder: Node): NavigationItem[] => {
      const all = folder.children!;
      if (showsAll) return all.map(itemOf);
      const start = Math.floor((trail.get(folder)?.position ?? 0) / NEIGHBOURS) * NEIGHBOURS;
      const end = start + NEIGHBOURS;
      const more = (title: string, node?: Node): NavigationItem[] =>
        node ? [{ type: "more", title, href: link(node.file) }] : [];
      return [
        ...more(`${start} before`, all[start - 1]),
        ...all.slice(start, end).map(itemOf),
        ...more(`${all.length - end} more`, all[end]),
      ];
    };
    return this.sections.map((section) => ({ title: section.title, items: itemsOf(section) }));
  }

  private treeOf(title: string, pages: Page[]): Node {
    let root: Node = { title, file: "", position: 0, children: [] };
    const folders = new Map<string, Node>();
    const append = (parent: Node, node: Pick<Node, "title" | "detail" | "file" | "children">): Node => {
      const child = { parent, position: parent.children!.length, ...node };
      parent.children!.push(child);
      return child;
    };
    for (const page of pages) {
      const file = pageFile(page);
      let parent = root;
      let path = "";
      for (const name of page.path.split("/").slice(0, -1)) {
        path += `${name}/`;
        if (!folders.has(path)) folders.set(path, append(parent, { title: name, file, children: [] }));
        parent = folders.get(path)!;
      }
      // The folders above it are shown already.
      const { title, detail } = this.labels.of(page);
      const name = detail && fileName(detail);
      this.nodes.set(page.path, append(parent, { title, detail: name === title ? undefined : name, file }));
    }
    // A folder that holds everything says nothing.
    while (root.children!.length === 1 && root.children![0]!.children) root = root.children![0]!;
    root.title = title;
    return root;
  }
}

/** A manual is one long page, so the sidebar leads into it. */
function manualView(manual: Page, link: LinkTo): NavigationSection[] {
  const leaf = (type: "page" | "name", title: string, anchor: string | undefined): NavigationItem => ({
    type,
    title,
    href: link(pageFile(manual), anchor),
  });
  const branch = ({ title, anchor, parts }: Division, type: "page" | "name"): NavigationItem => {
    if (parts.length === 0) return leaf("page", title, anchor);
    const children = parts.map((part) => leaf(type, part.title, part.anchor));
    // The title itself only folds and unfolds.
    if (anchor !== undefined) children.unshift(leaf("page", "Overview", anchor));
    return { type: "folder", title, closed: true, children };
  };
  return [
    { title: "Chapters", items: chaptersOf(manual).map((chapter) => branch(chapter, "page")) },
    { title: "Functions", items: functionGroupsOf(manual).map((group) => branch(group, "name")) },
  ].filter(({ items }) => items.length > 0);
}
