// Which reader takes each of a project's sources.
import { resolve } from "node:path";
import { languageOf, needsText } from "../../extractor/lisps/language.js";
import type { ExtractionCache } from "../cache/extraction-cache.js";
import type { InputFile, Inputs } from "../finding/inputs.js";
import type { OptionValues } from "../options/table.js";
import { asciiOf, readOpening } from "../reading.js";

/** As much as the telling of a language looks at. */
const OPENING_BYTES = 60_000;

export function newlispSourcesOf(
  { root, sources }: Inputs,
  { dialect }: OptionValues,
  cache?: ExtractionCache,
): InputFile[] {
  const known = cache?.table<boolean>("languages");
  const newlisp = sources.filter(({ file, bytes, isNewlisp, isCommonLisp }) => {
    if (isNewlisp || isCommonLisp) return !isCommonLisp;
    if (!needsText(file, dialect)) return languageOf(file, dialect) === "newlisp";
    if (bytes) return languageOf(file, dialect, asciiOf(bytes)) === "newlisp";
    const path = resolve(root, file);
    const tell = (): boolean => languageOf(file, dialect, readOpening(path, OPENING_BYTES)) === "newlisp";
    return known ? known.through(path, tell) : tell();
  });
  known?.save();
  return newlisp;
}
