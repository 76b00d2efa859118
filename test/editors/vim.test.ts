import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { EXPECTED, homeWith, MANUAL } from "./support.js";

/** Types `keys` in a file of `text`, and gives the text from the cursor's line on, and the messages. */
function type(editor, home, text, keys) {
  writeFileSync(join(home, "try.lsp"), text);
  writeFileSync(join(home, "vimrc"), `set nocp enc=utf-8 rtp+=${join(ROOT, "editors/vim")}\nfiletype plugin on`);
  const report = "call writefile(getline('.', line('.') + 30) + split(execute('messages'), '\\n'), 'out')";
  const commands = [`call feedkeys("${keys}", "tx")`, report, "qall!"].flatMap((command) => ["-c", command]);
  const mode = editor === "vim" ? "--not-a-term" : "--headless";
  run(editor, [mode, "-n", "-i", "NONE", "-u", "vimrc", "try.lsp", ...commands], { cwd: home, env: { HOME: home } });
  return readFileSync(join(home, "out"), "utf8");
}

testWith(
  "vim",
  "nvim",
  MANUAL,
)("K opens the entry, and omni-completion knows contexts", () => {
  const home = homeWith(["vim", "index"]);
  for (const editor of ["vim", "nvim"]) {
    for (const [name, syntax, text] of EXPECTED) {
      const shown = type(editor, home, `(${name} 1)`, "lK");
      expect(shown.split("\n")[0]).toContain(`*nl-${name}*`);
      expect(shown).toContain(syntax);
      expect(shown.replace(/\s+/g, " ")).toMatch(text);
    }
    expect(type(editor, home, "(* 1)", "K")).toMatch(/^.*\*nl-star\*/);
    expect(type(editor, home, "(context 'Geo)\n(area 1)", "jllK")).toMatch(/^.*\*nl-Geo:area\*/);
    expect(type(editor, home, "(zork)", "lK")).toMatch(/^\(zork\)[^]*nothing is known as "zork"/);
    expect(type(editor, home, "  (zork)", "0K")).toContain("no name under the cursor");
    expect(type(editor, home, "(Geo:are", "A\\<C-X>\\<C-O>\\<Esc>")).toMatch(/^\(Geo:area\n/);
    expect(type(editor, home, "(context 'Geo)\n(aro", "jA\\<C-X>\\<C-O>\\<Esc>")).toMatch(/^\(around\n/);
  }
});

testWith("vim")("Vim names missing help and a damaged index", () => {
  const home = folderWith({ ".nldoc/index.json": "{" });
  expect(type("vim", home, "(append)", "lK")).toContain("no help was found");
  expect(type("vim", home, "(app", "A\\<C-X>\\<C-O>\\<Esc>")).toContain("index.json is no index of format 1");
});
