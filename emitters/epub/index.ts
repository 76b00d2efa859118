// An EPUB 3 book. Its chapters are the pages of the site, so that both say the same.
import { strToU8, type Zippable, zipSync } from "fflate";
import type { Documentation } from "../../model/documentation.js";
import { pageFile } from "../../model/urls.js";
import { bareFiles } from "../bare-pages.js";
import type { Emitter, OutputFile } from "../emitter.js";
import { FRONT_FILE } from "../html/addresses.js";
import { slugOf } from "../html/anchors.js";
import type { HtmlOptions } from "../html/options.js";
import { chaptersOf } from "./chapters.js";
import {
  BOOK_FOLDER,
  CONTAINER,
  CONTENTS_FILE,
  contentsBody,
  FIXED_YEAR,
  PACKAGE_FILE,
  packageDocument,
} from "./package.js";
import { ChapterWriter, xhtmlDocument } from "./xhtml.js";

export const emitEpub: Emitter<Partial<HtmlOptions>> = (documentation, options) => {
  const title = documentation.project.title.trim() || "Documentation";
  const files = bookFiles({ ...documentation, project: { ...documentation.project, title } }, options);
  return [{ path: `${slugOf(title).slice(0, 60)}.epub`, content: zipped(files) }];
};

function bookFiles(
  documentation: Documentation,
  { images = [], maxDepth = Infinity, ...options }: Partial<HtmlOptions>,
): OutputFile[] {
  const { project, pages } = documentation;
  const pagesByFile = new Map(pages.map((page) => [pageFile(page), page]));
  const site = [...bareFiles(documentation, { ...options, sourcePages: false }, ({ content }) => content)];
  const isPage = ({ path }: OutputFile): boolean => path.endsWith(".html");
  const chapters = site
    .filter(isPage)
    .sort((a, b) => Number(b.path === FRONT_FILE) - Number(a.path === FRONT_FILE))
    .flatMap(({ path, content }) => chaptersOf(path, content as string, pagesByFile.get(path)));
  const assets = site.filter((file) => !isPage(file));
  // A user's style sheets come last, so that they win.
  const sheets = assets.map(({ path }) => path).filter((path) => path.endsWith(".css"));
  const lang = languageOf(pages[0]?.lang);
  const head = { title: project.title, lang, styles: sheets };

  const writer = new ChapterWriter(chapters, images);
  const written = chapters.map((chapter) => {
    const own = { title: chapter.headings[0]?.title ?? project.title, lang: languageOf(chapter.lang ?? lang) };
    return { path: writer.fileOf(chapter), content: xhtmlDocument({ ...head, ...own }, writer.body(chapter)) };
  });
  const headings = chapters.flatMap((chapter) =>
    chapter.headings.map((heading) => ({ ...heading, href: writer.urlOfHeading(chapter, heading.element) })),
  );
  const start = { title: project.title, level: 1, href: written[0]!.path };
  const contents = xhtmlDocument(head, contentsBody(headings.length > 0 ? headings : [start], maxDepth));
  const files = [{ path: CONTENTS_FILE, content: contents }, ...written, ...assets, ...writer.pictures.values()];
  return [
    {
      path: PACKAGE_FILE,
      content: packageDocument(
        project,
        lang,
        files.map(({ path }) => path),
      ),
    },
    ...files,
  ];
}

function languageOf(stated: string = ""): string {
  return /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(stated) ? stated : "en";
}

function zipped(files: OutputFile[]): Uint8Array {
  const archive: Zippable = {
    // Readers know a book by this file, which must be the first, and not compressed.
    mimetype: [strToU8("application/epub+zip"), { level: 0 }],
    "META-INF/container.xml": strToU8(CONTAINER),
  };
  for (const { path, content } of files) {
    archive[`${BOOK_FOLDER}/${path}`] = typeof content === "string" ? strToU8(content) : content;
  }
  // A zip file holds local time, so this is the same in every time zone.
  return zipSync(archive, { mtime: new Date(FIXED_YEAR, 0, 1, 12) });
}
