import fc from "fast-check";
import rehypeParse from "rehype-parse";
import { unified } from "unified";
import { expect, test } from "vitest";
import { stringLiterals } from "../../emitters/lisp/strings.js";
import { toSxml } from "../../emitters/lisp/to-sxml.js";
import { codeBlock, prose } from "../../model/prose.js";
import { folderWith, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { entry, html, installedManual, LIBRARY, MANUAL, single, withEntries } from "./models.js";

const LONG = `${'é"\\日😀[/text]\n'.repeat(400)}end`;
const LONG_MODEL = withEntries(entry("f", { description: prose([codeBlock({ code: LONG })]) }));

/** What real newLISP prints for `program`, with `data` read into `tree`. */
function newlisp(data, program) {
  const cwd = folderWith({ data, "p.lsp": `(set 'tree (read-expr (read-file "data"))) ${program} (exit)` });
  return run("newlisp", ["-n", "p.lsp"], { cwd }).stdout;
}

test("a long string parts between characters, within newLISP's limit", () => {
  const text = fc.string({
    unit: fc.constantFrom("a", "é", "日", "😀", '"', "\\", "\n"),
    minLength: 600,
    maxLength: 3000,
  });
  const holds = (value) => {
    const literals = stringLiterals(value, "\\n");
    expect(literals.map((literal) => JSON.parse(literal)).join("")).toBe(value);
    for (const literal of literals) expect(Buffer.byteLength(literal)).toBeLessThanOrEqual(2047 + 2);
  };
  fc.assert(fc.property(text, holds), { seed: 1, numRuns: 20 });
});

testWith("newlisp")("newLISP reads the sexp index as its json-parse reads the JSON one", async () => {
  const json = (await single("index", LIBRARY)).replace("false", "null");
  const program = `(print (= tree (set-ref-all 'null (json-parse [text]${json}[/text]) nil)))`;
  expect(newlisp(await single("sexp", LIBRARY), program)).toBe("true");
});

testWith("newlisp", "emacs")("newLISP and Emacs get a long text back", async () => {
  const data = await single("sexp", LONG_MODEL);
  expect(newlisp(data, '(print (join (lookup "text" (first (lookup "entries" tree)))))')).toBe(LONG);
  const program = `(with-temp-buffer (insert-file-contents "data")
    (princ (apply #'concat (cadr (assoc "text" (caadr (assoc "entries" (read (current-buffer)))))))))`;
  const options = { cwd: folderWith({ data }), env: { LC_ALL: "C.UTF-8" } };
  expect(run("emacs", ["-Q", "--batch", "--eval", program], options).stdout).toBe(LONG);
});

test("SXML keeps the space between inline elements, and drops that between blocks", () => {
  const source =
    '<!doctype html><html xml:lang="en"><p><b>a</b> <a href="x" class="c d">&lt;"</a><!-- no --></p>\n<pre>\n\n </pre>';
  expect(toSxml(unified().use(rehypeParse).parse(source))).toBe(
    '(html (@ (xml.lang "en"))\n (head)\n (body\n  (p (b "a") " " (a (@ (href "x") (class "c d")) "<\\""))\n  (pre "\n ")))\n',
  );
});

test("plain attributes have no @, and odd names become symbols", () => {
  expect(toSxml(html('<a href="x" 1(;="y" hidden>z</a><fn></fn>'), { plainAttributes: true })).toContain(
    '(a ((href "x") (_1__ "y") (hidden "")) "z") (_fn)',
  );
});

testWith("newlisp")("newLISP reads a module's SXML", async () => {
  const program = "(print (join (rest (ref '(pre *) tree match true))))";
  expect(newlisp(await single("sxml", LONG_MODEL), program)).toBe(LONG);
});

testWith("newlisp", MANUAL)("newLISP finds every element in the manual's SXML", async () => {
  const { model, document } = installedManual();
  const program = "(print (map (fn (tag) (length (ref-all tag tree))) '(h1 h2 h4 pre table)))";
  expect(newlisp(await single("sxml", model, { sourceDocument: document }), program)).toBe("(3 402 403 823 59)");
});
