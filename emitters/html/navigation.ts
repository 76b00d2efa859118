// The sidebar: the pages of a site, by their folders. In a large site it shows only the reader's surroundings, since
// a list of all pages on every page would grow with the square of their number.
import type { Page } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { FRONT_FILE } from "./addresses.js";

export interface NavigationItem {
  title: string;
  href?: string;
  /** page, folder, or more: a link to the neighbours that are left out. */
  type: "page" | "folder" | "more";
  current?: boolean;
  children?: NavigationItem[];
}

export interface NavigationSection {
  title: string;
  items: NavigationItem[];
}

interface Node {
  title: string;
  /** Of the page, or of a folder's first page. */
  file: string;
  parent?: Node;
  /** Among the parent's children. */
  position: number;
  children?: Node[];
}

export const SECTION_TITLES: Record<Page["kind"], string> = { guide: "Guides", module: "Modules", manual: "Manual" };
/** A site of up to this many pages is shown whole. A larger one shows this many neighbours in a folder. */
const NEIGHBOURS = 32;

export class Navigation {
  private readonly sections: Node[] = [];
  private readonly nodes = new Map<string, Node>();

  constructor(pages: Page[]) {
    for (const [kind, title] of Object.entries(SECTION_TITLES)) {
      const own = pages.filter((page) => page.kind === kind && pageFile(page) !== FRONT_FILE);
      if (own.length > 0) this.sections.push(this.treeOf(title, own));
    }
  }

  /** The sidebar as seen from the page with the given path. `whole` leaves nothing out. */
  view(path: string | undefined, link: (file: string) => string, whole: boolean): NavigationSection[] {
    const showsAll = whole || this.nodes.size <= NEIGHBOURS;
    const current = path === undefined ? undefined : this.nodes.get(path);
    const trail = new Map<Node, Node>();
    for (let node = current; node?.parent; node = node.parent) trail.set(node.parent, node);

    const itemOf = (node: Node): NavigationItem => {
      const { title, file, children } = node;
      if (!children) return { type: "page", title, href: link(file), current: node === current };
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
    const append = (parent: Node, node: Pick<Node, "title" | "file" | "children">): Node => {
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
      // A module that is named after its file need not repeat the folders above it.
      const { name } = page.modules[0]!;
      this.nodes.set(page.path, append(parent, { title: name === page.path ? name.slice(path.length) : name, file }));
    }
    // A folder that holds everything says nothing.
    while (root.children!.length === 1 && root.children![0]!.children) root = root.children![0]!;
    root.title = title;
    return root;
  }
}
