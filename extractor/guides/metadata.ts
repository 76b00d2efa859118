// What a guide states about itself outside its text.

/** Each format's way to state a title. */
const TITLES = new Map([
  ["markdown", /^title:[ \t]*["']?(.{0,300}?)["']?[ \t]{0,80}$/m],
  ["html", /<title>([^<&]{1,200})<\/title>/i],
  ["org", /^#\+title:(.*)/im],
  ["muse", /^#title (.*)/m],
  ["man", /^\.TH +"?([^\s"]+)/m],
  ["latex", /^\\title\{([^{}\\]{1,200})\}/m],
]);

/** And what stands before its language. */
const LANGUAGES = new Map([
  ["markdown", /^lang(?:uage)?:/m],
  ["html", /<html\b[^<>]{0,300}?\blang=/i],
  ["org", /^#\+language:/im],
  ["muse", /^#lang/m],
  ["texinfo", /^@documentlanguage/m],
  ["asciidoc", /^:lang:/m],
  ["rst", /^:lang(?:uage)?:/m],
]);
const LANGUAGE_TAG = /^[ \t]*["']?([a-z]{2,3}(?:[-_][A-Za-z\d]{2,8}){0,3})(?![\w-])/;

const FRONT_MATTER = /^---[ \t]*\n(?=[\w-]+:)[^]*?\n(?:---|\.\.\.)[ \t]*(?=\n|$)/;

export interface Metadata {
  title?: string;
  /** A BCP 47 tag. */
  lang?: string;
}

/** `text` is without Markdown's front matter. Blank lines in its place keep the line numbers. */
export function splitMetadata(source: string, format: string): Metadata & { text: string } {
  const metadata = format === "markdown" ? (FRONT_MATTER.exec(source)?.[0] ?? "") : source;
  const key = LANGUAGES.get(format)?.exec(metadata);
  const value = key ? metadata.slice(key.index + key[0].length) : "";
  return {
    title: TITLES.get(format)?.exec(metadata)?.[1]!.trim() || undefined,
    lang: LANGUAGE_TAG.exec(value)?.[1]!.replaceAll("_", "-"),
    text: format === "markdown" ? metadata.replace(/.+/g, "") + source.slice(metadata.length) : source,
  };
}
