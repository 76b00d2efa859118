import { join } from "node:path";
import { expect, test } from "vitest";
import { INSTALLED_MANUAL, entry } from "../manual/support.js";
import { folderWith, nldoc, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { filesIn } from "../support/projects.js";

const MANUAL = entry("shake", ["(shake list)"], "<p>Shakes a list. Hard.</p>");
const manual = (files, args, options?) => nldoc(["manual", ...args], { cwd: folderWith(files), ...options });

test("finds the manual through NEWLISPDIR", () => {
  const env = { NEWLISPDIR: folderWith({ "newlisp_manual.html": MANUAL }) };
  const { status, stdout, stderr } = manual({}, ["-f", "index", "-o", "-"], { env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(JSON.parse(stdout).entries).toMatchObject([
    { name: "shake", kind: "builtin", summary: "Shakes a list.", url: "newlisp_manual.html#shake" },
  ]);
});

test("converting one document leaves the pages of another", async () => {
  const cwd = folderWith({ "one.html": MANUAL, "two.html": "<h1>Tips</h1><p>None." });
  for (const file of ["one.html", "two.html"]) nldoc(["manual", file], { cwd });
  expect(Object.keys(filesIn(join(cwd, "site")))).toEqual(expect.arrayContaining(["newlisp_manual.html", "two.html"]));
});

test("build --manual finds the installed manual, and refuses a file that is none", () => {
  const env = { NEWLISPDIR: folderWith({ "newlisp_manual.html": MANUAL }) };
  const cwd = folderWith({ "m.lsp": "", "tips.html": "<h1>Tips</h1><p>None." });
  expect(nldoc(["build", "--manual"], { cwd, env }).stderr).toContain("the manual (1 entry)");
  const refused = nldoc(["build", "--manual", "tips.html"], { cwd });
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("Is it a newLISP manual?") });
});

test.each([
  [["tips.html", "-f", "index"], "tips.html has no function entries"],
  [["--diff", "tips.html", "tips.html"], "tips.html has no function entries"],
  [["missing.html"], "cannot read missing.html"],
  [["tips.html", "tips.html"], "give one file"],
  [["--diff"], "--diff takes two files"],
  [["--diff", "--lint"], "not both"],
  [["tips.html", "-f", "json", "-o", "tips.html"], "it is an input"],
])("%j is exit 2", (args, message) => {
  const { status, stderr } = manual({ "tips.html": "<h1>Tips</h1><p>None." }, args);
  expect(stderr).toContain(message);
  expect(status).toBe(2);
});

test("--lint reports with lines, and fails only under --strict", () => {
  const files = { "doc/m.html": entry("f", ["(f [a)"]) };
  const { status, stderr } = manual(files, ["--lint", "doc/m.html"]);
  expect(stderr).toMatch(/^doc\/m.html:3:1: warning: .* \[unbalanced-syntax\]\nChecked doc\/m.html: 1 warning.\n$/);
  expect(status).toBe(0);
  expect(manual(files, ["--lint", "--strict", "doc/m.html"]).status).toBe(1);
});

test("--diff writes text or JSON", () => {
  const files = { "old.html": MANUAL, "new.html": MANUAL + entry("stir", ["(stir)"]) };
  const args = ["--diff", "old.html", "new.html"];
  expect(manual(files, args)).toEqual({ status: 0, stdout: "Added (1):\n  stir\n", stderr: "" });
  expect(JSON.parse(manual(files, [...args, "-f", "json"]).stdout)).toEqual({
    added: ["stir"],
    removed: [],
    changed: [],
  });
});

const COUNT_ELEMENTS = `
(define (tally node tag)
  (if (list? node) (apply + (cons (if (= (first node) tag) 1 0) (map (fn (child) (tally child tag)) (rest node)))) 0))
(set 'page (read-expr (read-file "m.sxml")))
(println (map (fn (tag) (tally page tag)) '(h1 h2 h4 pre table)))
(exit)`;

testWith("newlisp", INSTALLED_MANUAL)("newLISP reads the manual's SXML and finds all its elements", () => {
  const cwd = folderWith({ "count.lsp": COUNT_ELEMENTS });
  expect(nldoc(["manual", INSTALLED_MANUAL, "-f", "sxml", "-o", "m.sxml"], { cwd }).status).toBe(0);
  expect(run("newlisp", ["count.lsp"], { cwd }).stdout).toBe("(3 402 403 823 59)\n");
});

testWith(INSTALLED_MANUAL)("the manual's SXML gives the model that its HTML gives, and so the same pages", () => {
  const cwd = folderWith();
  const modelOf = (input) => {
    const { stdout, stderr } = nldoc(["manual", input, "-f", "json", "-o", "-"], { cwd });
    expect(stderr).toBe("");
    return JSON.parse(stdout, (key, value) => (/^file$|line$/i.test(key) ? undefined : value));
  };
  nldoc(["manual", INSTALLED_MANUAL, "-f", "sxml", "--plain-attributes", "-o", "m.sxml"], { cwd });
  expect(modelOf("m.sxml")).toEqual(modelOf(INSTALLED_MANUAL));
});
