// Extracts small projects in this process.
import { extract } from "../../../index.js";
import { formatDiagnostic } from "../../../model/diagnostics.js";
import { entriesOf } from "../../../model/entries.js";
import { plainText } from "../../../model/prose.js";
import { folderWith } from "../../support/commands.js";

export { lines, quiet } from "../support.js";

export const HANDLER = "(define-macro (handler head text) (eval (list 'define head text 'true)))";

/** `files` may be the text of m.lsp alone. */
export async function project(files, options = {}) {
  const cwd = folderWith(typeof files === "string" ? { "m.lsp": files } : files);
  const { documentation, diagnostics } = await extract({ cwd, inputs: ["."], cache: false, verbose: true, ...options });
  const placed = entriesOf(documentation);
  const shown = (severity) => diagnostics.filter((each) => each.severity === severity).map(formatDiagnostic);
  const flatten = ({ entry, page }) => ({ ...entry, file: page.file, text: plainText(entry.description) });
  return {
    documentation,
    pages: Object.fromEntries(documentation.pages.map((page) => [page.file, page])),
    names: placed.map(({ entry }) => entry.name),
    entries: Object.fromEntries(placed.map((each) => [each.entry.name, flatten(each)])),
    namesIn: (file) => placed.filter(({ page }) => page.file === file).map(({ entry }) => entry.name),
    warnings: shown("warning"),
    notes: shown("note"),
  };
}
