// From guide files to pages: convert, name, link, outline.
import type { Diagnostic } from "../../model/diagnostics.js";
import type { Page, Prose } from "../../model/documentation.js";
import { elementsOf, textOf } from "../../model/prose.js";
import { humanLanguageOf } from "../markup/human-language.js";
import { convertGuides } from "./convert.js";
import { guideFormatOf, isIndexOfFolder, isReadme, withoutGuideExtension } from "./formats.js";
import type { GuideFile, GuideOptions, Guides } from "./index.js";
import { Linker } from "./links.js";
import { outline } from "./outline.js";

export async function guidesOf(files: GuideFile[], options: GuideOptions): Promise<Guides> {
  const diagnostics: Diagnostic[] = [];
  const report = (diagnostic: Diagnostic): void => void diagnostics.push(diagnostic);
  const documents = await convertGuides(frontPageFirst(files), report);
  const paths = pathsOf(
    documents.map(({ file }) => file),
    options,
  );
  const linker = new Linker(paths, options, report);
  const language = options.language ?? options.pages?.[0]?.language ?? "newlisp";
  // A Common Lisp library's guides spell names without its package.
  const context = language === "common-lisp" ? firstContextOf(options) : undefined;
  const pages = documents.map((document): Page => {
    const { file, prose, title } = document;
    const lang = document.lang ?? humanLanguageOf(openingOf(prose));
    linker.rewrite(document);
    const module = {
      ...outline(prose, { stated: title, fallback: nameOf(file), isFrontPage: isFrontPage(file) }),
      ...(context !== undefined && { context }),
    };
    return {
      kind: "guide",
      path: paths.get(file)!,
      file,
      language,
      ...(lang !== undefined && { lang }),
      modules: [module],
    };
  });
  return { pages, images: linker.images(), diagnostics, filesRead: [...linker.filesRead] };
}

function openingOf(tree: Prose): string {
  return elementsOf(tree)
    .filter(({ tagName }) => tagName === "p")
    .slice(0, 20)
    .map(textOf)
    .join(" ");
}

function firstContextOf({ pages = [] }: GuideOptions): string | undefined {
  return pages.flatMap(({ modules = [] }) => modules).find(({ context }) => context !== undefined)?.context;
}

function isFrontPage(file: string): boolean {
  return !file.includes("/") && isReadme(file);
}

/** Of several READMEs, Markdown's is the front page, as on a forge. Then a folder's index goes before its other files. */
function frontPageFirst(files: GuideFile[]): GuideFile[] {
  const rank = ({ file }: GuideFile): number => (!isFrontPage(file) ? 2 : guideFormatOf(file) === "markdown" ? 0 : 1);
  const [first, ...others] = [...new Map(files.map((guide) => [guide.file, guide])).values()].sort(
    (a, b) => rank(a) - rank(b),
  );
  // README is often a link to README.md.
  const ordered = [
    first!,
    ...others.filter(({ file, bytes }) => !isFrontPage(file) || Buffer.compare(bytes, first!.bytes) !== 0),
  ];
  for (const index of ordered.filter(({ file }) => file.includes("/") && isIndexOfFolder(file))) {
    const folder = index.file.slice(0, index.file.lastIndexOf("/") + 1);
    const place = ordered.findIndex(({ file }) => file.startsWith(folder));
    ordered.splice(place, 0, ...ordered.splice(ordered.indexOf(index), 1));
  }
  return ordered;
}

/** A guide's path is its file without the extension, or with it where that path is taken. */
function pathsOf(files: string[], { pages = [] }: GuideOptions): Map<string, string> {
  // Some file systems ignore case.
  const taken = new Set(pages.flatMap(({ path }) => [path.toLowerCase(), `${path.toLowerCase()}.src`]));
  const paths = new Map<string, string>();
  for (const file of files) {
    const inside = file.replace(/^(\.\.\/|\/)+/, "");
    let path = paths.size === 0 && isFrontPage(file) ? "index" : withoutGuideExtension(inside);
    if (taken.has(path.toLowerCase())) path = inside;
    for (let count = 2; taken.has(path.toLowerCase()); count++) path = `${inside}-${count}`;
    taken.add(path.toLowerCase());
    paths.set(file, path);
  }
  return paths;
}

/** The title of a guide that states none. */
function nameOf(file: string): string {
  return withoutGuideExtension(file.slice(file.lastIndexOf("/") + 1));
}
