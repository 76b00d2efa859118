// The bytes of guides become prose, each through the reader for its format.
import { readableText } from "../../model/decoding.js";
import { warning, type Report } from "../../model/diagnostics.js";
import type { Prose } from "../../model/documentation.js";
import { codeBlock, prose } from "../../model/prose.js";
import type { PassageContext } from "../markup/markup.js";
import { PANDOC_BINARY_FORMATS } from "../markup/formats.js";
import { isBuiltInMarkup, loadMarkup } from "../markup/index.js";
import { guideFormatOf, isReadme } from "./formats.js";
import type { GuideFile } from "./index.js";
import { splitMetadata, type Metadata } from "./metadata.js";
import { looksLikeMarkdown, readPlainText, withSpacedHeadings } from "./plain-text.js";

const MEGABYTE = 1 << 20;
const MAX_TEXT_SIZE = MEGABYTE;
const MAX_ARCHIVE_SIZE = 50 * MEGABYTE;

export interface GuideDocument extends Metadata {
  file: string;
  prose: Prose;
  /** The zip archive that the document is, and that holds its images. */
  archive?: Uint8Array;
}

interface Draft extends GuideDocument {
  format: string;
  text: string;
  context: PassageContext;
}

export async function convertGuides(files: GuideFile[], report: Report): Promise<GuideDocument[]> {
  const drafts = files.flatMap((file) => draftOf(file, report) ?? []);
  const forPandoc: Draft[] = [];
  for (const draft of drafts) {
    if (!isBuiltInMarkup(draft.format)) forPandoc.push(draft);
    else if (draft.format !== "plain")
      draft.prose = (await loadMarkup(draft.format)).markup(draft.text, 1, draft.context);
  }
  if (forPandoc.length > 0) await convertThroughPandoc(forPandoc, report);
  return drafts;
}

/** A guide as a block of text, which it stays if nothing can read its format. */
function draftOf({ file, bytes }: GuideFile, report: Report): Draft | undefined {
  let format = guideFormatOf(file) ?? "plain";
  const warn: PassageContext["warn"] = (code, message, line) => report(warning(code, message, { file, line }));
  const isArchive = PANDOC_BINARY_FORMATS.includes(format);
  const limit = isArchive ? MAX_ARCHIVE_SIZE : MAX_TEXT_SIZE;
  if (bytes.length > limit) {
    return void warn("too-large", `this guide is left out, because it is over ${limit / MEGABYTE} MB; split it`, 1);
  }
  if (isArchive) return { file, format, text: "", archive: bytes, prose: prose(), context: { warn } };
  const source = readableText(bytes, file, report, format === "html" ? declaredCharset(bytes) : undefined);
  if (source === undefined) return void warn("binary-file", "this guide is left out, because it is not text", 1);
  if (guideFormatOf(file) === undefined && isReadme(file) && looksLikeMarkdown(source)) format = "markdown";
  const { text, ...metadata } = splitMetadata(source, format);
  const draft = { file, format, ...metadata, context: { warn } };
  if (format === "plain") return { ...draft, text, prose: readPlainText(text) };
  const asCode = prose(
    text.trim() ? [codeBlock({ code: text.trimEnd(), line: 1, language: "text", noRun: true })] : [],
  );
  return { ...draft, text: format === "markdown" ? withSpacedHeadings(text) : text, prose: asCode };
}

function declaredCharset(bytes: Uint8Array): string | undefined {
  return /charset=["']?([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 1024)))?.[1];
}

async function convertThroughPandoc(drafts: Draft[], report: Report): Promise<void> {
  const { convertWithPandoc, PandocUnusable } = await import("../markup/pandoc.js");
  const { pandocWarning, proseOfConversion } = await import("../markup/pandoc-markup.js");
  const reasons = new Set<string>();
  for (const format of new Set(drafts.map((draft) => draft.format))) {
    const batch = drafts.filter((draft) => draft.format === format);
    try {
      const conversions = convertWithPandoc(
        format,
        batch.map(({ archive, text }) => archive ?? text),
      );
      batch.forEach(
        (draft, index) => (draft.prose = proseOfConversion(conversions[index]!, draft.text, 1, draft.context)),
      );
    } catch (error) {
      if (!(error instanceof PandocUnusable)) throw error;
      if (!reasons.has(error.message)) report(pandocWarning(error, format, batch[0]!.file));
      reasons.add(error.message);
    }
  }
}
