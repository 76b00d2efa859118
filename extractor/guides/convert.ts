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

interface ConvertedGuide extends GuideDocument {
  format: string;
  text: string;
  context: PassageContext;
}

export async function convertGuides(files: GuideFile[], report: Report): Promise<GuideDocument[]> {
  const guides = files.flatMap((file) => convertedGuideOf(file, report) ?? []);
  const forPandoc: ConvertedGuide[] = [];
  for (const guide of guides) {
    if (!isBuiltInMarkup(guide.format)) forPandoc.push(guide);
    else if (guide.format !== "plain")
      guide.prose = (await loadMarkup(guide.format)).markup(guide.text, 1, guide.context);
  }
  if (forPandoc.length > 0) await convertThroughPandoc(forPandoc, report);
  return guides;
}

/** A guide as a block of text, which it stays if nothing can read its format. */
function convertedGuideOf({ file, bytes }: GuideFile, report: Report): ConvertedGuide | undefined {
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
  const guide = { file, format, ...metadata, context: { warn } };
  if (format === "plain") return { ...guide, text, prose: readPlainText(text) };
  const asCode = prose(
    text.trim() ? [codeBlock({ code: text.trimEnd(), line: 1, language: "text", noRun: true })] : [],
  );
  return { ...guide, text: format === "markdown" ? withSpacedHeadings(text) : text, prose: asCode };
}

function declaredCharset(bytes: Uint8Array): string | undefined {
  return /charset=["']?([\w-]+)/i.exec(String.fromCharCode(...bytes.subarray(0, 1024)))?.[1];
}

async function convertThroughPandoc(guides: ConvertedGuide[], report: Report): Promise<void> {
  const { convertWithPandoc, PandocUnusable } = await import("../markup/pandoc.js");
  const { pandocWarning, proseOfConversion } = await import("../markup/pandoc-markup.js");
  const reasons = new Set<string>();
  for (const format of new Set(guides.map((guide) => guide.format))) {
    const batch = guides.filter((guide) => guide.format === format);
    try {
      const conversions = convertWithPandoc(
        format,
        batch.map(({ archive, text }) => archive ?? text),
      );
      batch.forEach(
        (guide, index) => (guide.prose = proseOfConversion(conversions[index]!, guide.text, 1, guide.context)),
      );
    } catch (error) {
      if (!(error instanceof PandocUnusable)) throw error;
      if (!reasons.has(error.message)) report(pandocWarning(error, format, batch[0]!.file));
      reasons.add(error.message);
    }
  }
}
