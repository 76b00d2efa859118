// Names that are documented elsewhere: newLISP's built-ins, and those of other projects.
import { decodeText } from "../../model/decoding.js";
import { UsageError } from "../../model/diagnostics.js";
import type { ExternalNames } from "../../model/names.js";
import { encodeAnchor, isAbsoluteUrl } from "../../model/urls.js";
import type { Preview } from "../../themes/script/preview-data.js";
import type { OptionValues } from "../options/table.js";
import { shownPath } from "../paths.js";
import { readNamedFile } from "../reading.js";

const ONLINE_MANUAL = "http://www.newlisp.org/downloads/newlisp_manual.html";

export function linkedIndices({ linkIndex = [] }: OptionValues): { file: string; site: string }[] {
  return linkIndex.map((pair) => {
    const at = pair.search(/=https?:\/\//);
    return { file: pair.slice(0, at), site: pair.slice(at + 1) };
  });
}

/** Where the model holds the manual, built-ins are its entries, and so are not external. */
export async function externalNamesOf(
  options: OptionValues,
  hasManual: boolean,
): Promise<{ externalNames: ExternalNames; externalPreviews: Preview[] }> {
  const previews = new Map(hasManual ? [] : await builtinPreviews());
  for (const { file, site } of linkedIndices(options)) {
    const folder = site.replace(/\/(index\.html)?$/, "");
    for (const { name, url, syntax, summary } of readIndex(file)) {
      if (previews.has(name)) continue;
      previews.set(name, [name, [syntax ?? []].flat().map(String), String(summary ?? ""), `${folder}/${url}`]);
    }
  }
  const externalPreviews = [...previews.values()];
  return { externalNames: new Map(externalPreviews.map(([name, , , url]) => [name, url!])), externalPreviews };
}

async function builtinPreviews(): Promise<[string, Preview][]> {
  const { BUILTIN_ANCHORS } = await import("../../interpreter/manual-anchors.js");
  const { BUILTIN_SUMMARIES } = await import("./builtin-summaries.js");
  return [...BUILTIN_ANCHORS].map(([name, anchor]) => {
    const { syntax, summary } = BUILTIN_SUMMARIES.get(name)!;
    return [name, [name, [...syntax], summary, `${ONLINE_MANUAL}#${encodeAnchor(anchor)}`]];
  });
}

function readIndex(file: string): { name: string; url: string; syntax?: unknown; summary?: unknown }[] {
  const entries = entriesIn(decodeText(readNamedFile(file)));
  if (!Array.isArray(entries)) {
    throw new UsageError(`${shownPath(file)} is not an index. Make one with: nldoc build -f index -o index.json`);
  }
  return entries.filter(
    (entry) => typeof entry?.name === "string" && typeof entry.url === "string" && !isAbsoluteUrl(entry.url),
  );
}

function entriesIn(json: string): unknown {
  try {
    return JSON.parse(json).entries;
  } catch {
    return undefined;
  }
}
