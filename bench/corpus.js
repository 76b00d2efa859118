// Libraries of any size, made from the installed standard modules.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { emptyFolder } from "./measure.js";

const MODULES = "/usr/share/newlisp/modules";
export const MANUAL = "/usr/share/doc/newlisp/newlisp_manual.html";

/** Every standard module, with `suffix` added to its context's name so that no two copies are the same. */
function standardModules(suffix = "") {
  return readdirSync(MODULES).map((file) => {
    const text = readFileSync(join(MODULES, file), "latin1");
    const context = /\(context '(?!MAIN)(\w+)\)/.exec(text)?.[1] ?? file.replace(".lsp", "");
    const uses = new RegExp(`(?<=[\\s('])${context}(?=:)|(?<=\\(context '|:)${context}(?=[\\s)])`, "g");
    return { file: file.replace(".lsp", `${suffix}.lsp`), text: text.replace(uses, context + suffix) };
  });
}

/** A folder with so many copies of the standard modules, and the paths of its files. */
export function library(copies) {
  const folder = emptyFolder();
  const modules = Array.from({ length: copies }, (_, copy) => standardModules(copies > 1 ? `x${copy}` : "")).flat();
  for (const { file, text } of modules) writeFileSync(join(folder, file), text, "latin1");
  return { folder, files: modules.map(({ file }) => join(folder, file)) };
}

/** A folder with one file that holds so many copies of them. */
export function longFile(copies) {
  const folder = emptyFolder();
  const modules = Array.from({ length: copies }, (_, copy) => standardModules(`x${copy}`)).flat();
  writeFileSync(join(folder, "all.lsp"), modules.map(({ text }) => `${text}\n(context MAIN)\n`).join(""), "latin1");
  return { folder };
}
