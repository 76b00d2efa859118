// Which files are guides, and in what format.

const EXTENSIONS = new Map(
  Object.entries({
    markdown: "md markdown mdown mkd",
    plain: "txt text",
    html: "html htm",
    org: "org",
    rst: "rst rest",
    texinfo: "texi texinfo",
    man: "man 1 2 3 4 5 6 7 8",
    latex: "tex",
    textile: "textile",
    mediawiki: "wiki mediawiki",
    creole: "creole",
    muse: "muse",
    t2t: "t2t",
    docbook: "dbk docbook",
    asciidoc: "adoc asciidoc",
    pod: "pod",
    typst: "typ",
    rtf: "rtf",
    docx: "docx",
    odt: "odt",
    epub: "epub",
  }).flatMap(([format, extensions]) => extensions.split(" ").map((extension) => [extension, format] as const)),
);

/** The format that a file's extension stands for, if it stands for one. */
export function guideFormatOf(file: string): string | undefined {
  return EXTENSIONS.get(/\.(\w+)$/.exec(file)?.[1]!.toLowerCase() ?? "");
}

export function withoutGuideExtension(file: string): string {
  return guideFormatOf(file) ? file.slice(0, file.lastIndexOf(".")) : file;
}

export function isReadme(file: string): boolean {
  return /(^|\/)readme$/i.test(withoutGuideExtension(file));
}

export function isIndexOfFolder(file: string): boolean {
  return /(^|\/)(readme|index)$/i.test(withoutGuideExtension(file));
}

/** Whether a project's file is a guide without being named as one: the README, or a document under doc/ or docs/. */
export function isGuideFile(file: string): boolean {
  if (!file.includes("/")) return isReadme(file);
  // A text file among pictures only keeps their folder in version control.
  const isPlaceholder = /\/(?:images?|img)\/[^/]*\.txt$/i.test(file);
  return /^docs?\//i.test(file) && !isPlaceholder && (isReadme(file) || !!guideFormatOf(file));
}
