// Which reader takes each of a project's sources.
import { resolve } from "node:path";
import { languageOf, needsText } from "../../extractor/lisps/language.js";
import type { InputFile, Inputs } from "../finding/inputs.js";
import type { Options } from "../options/table.js";
import { asciiOf, readOpening } from "../reading.js";

/** As much as the telling of a language looks at. */
const OPENING_BYTES = 60_000;

export function newlispSourcesOf({ root, sources }: Inputs, { dialect }: Options): InputFile[] {
  return sources.filter(({ file, bytes, isNewlisp, isCommonLisp }) => {
    if (isNewlisp || isCommonLisp) return !isCommonLisp;
    if (!needsText(file, dialect)) return languageOf(file, dialect) === "newlisp";
    const opening = bytes ? asciiOf(bytes) : readOpening(resolve(root, file), OPENING_BYTES);
    return languageOf(file, dialect, opening) === "newlisp";
  });
}
