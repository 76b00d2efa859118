import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, ROOT, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { EXPECTED, homeWith, MANUAL } from "./support.js";

const CLIENT = join(ROOT, "editors/emacs");

/** The value of `form` in a buffer of `text`, with point at its `^`. */
function emacs(home, text, form) {
  const program = `(with-temp-buffer (require 'nldoc) (lisp-mode) (nldoc-mode) (insert ${JSON.stringify(text)})
    (search-backward "^") (delete-char 1) (princ ${form}))`;
  return run("emacs", ["-Q", "--batch", "-L", CLIENT, "--eval", program], { env: { HOME: home, LC_ALL: "C.UTF-8" } });
}

const LINE = "(run-hook-with-args-until-success 'eldoc-documentation-functions #'ignore)";
const DESCRIBE = `(progn (call-interactively (key-binding (kbd "C-c C-d"))) (with-current-buffer "*nldoc*" (buffer-string)))`;
const COMPLETE = "(progn (completion-at-point) (buffer-string))";

testWith("emacs", MANUAL)("Emacs shows a line, describes and completes", () => {
  const home = homeWith(["sexp"]);
  const ask = (text, form) => emacs(home, text, form).stdout;
  for (const [name, syntax, text] of EXPECTED) {
    const line = ask(`(${name} one ^`, LINE);
    expect(line.startsWith(syntax)).toBe(true);
    expect(line).toMatch(text);
    expect(ask(`(map ^${name} x)`, DESCRIBE).replace(/\s+/g, " ")).toMatch(text);
  }
  expect(ask("(context 'Geo)\n(are^a 1)", DESCRIBE)).toMatch(/num-w: The width\.[^]*The area\.[^]*2 3\) => 6/);
  expect(ask("(context 'Geo)\n(context MAIN)\n(are^a 1)", LINE)).toBe("nil");
  expect(ask("(Geo:are^)", COMPLETE)).toBe("(Geo:area)");
  expect(ask("(context 'Geo)\n(aro^", COMPLETE)).toBe("(context 'Geo)\n(around");
  expect(ask("(atom^", COMPLETE)).toBe("(atom?");
});

testWith("emacs")("Emacs names a missing or damaged index", () => {
  expect(emacs(folderWith(), "^", '(nldoc-describe "append")').stderr).toContain("No index was found");
  const { stdout, stderr } = emacs(folderWith({ ".nldoc/index.sexp": "((" }), "(append^", LINE);
  expect([stdout, stderr]).toEqual(["nil", expect.stringContaining("index.sexp is no index of format 1")]);
});

testWith("emacs")("nldoc.el compiles without a warning", () => {
  const compile = `(progn (setq byte-compile-dest-file-function (lambda (_) "${folderWith()}/nldoc.elc"))
    (byte-compile-file "nldoc.el"))`;
  expect(run("emacs", ["-Q", "--batch", "--eval", compile], { cwd: CLIENT })).toMatchObject({ status: 0, stderr: "" });
});
