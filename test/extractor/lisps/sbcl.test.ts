import { expect } from "vitest";
import { folderWith, run } from "../../support/commands.js";
import { testWith } from "../../support/programs.js";
import { readFolder } from "./support.js";

const SOURCES = "/usr/share/common-lisp/source";

/** What real SBCL says a library exports: each name, and each of its docstrings. */
function exportsOf(library) {
  const query = `(do-external-symbols (s :${library})
    (format t "~%<<<~(~A~)~{@@@~A~}>>>" s (remove nil (mapcar (lambda (type) (documentation s type)) '(function variable type)))))`;
  const forms = ["(require :asdf)", `(asdf:load-system :${library})`, query];
  const { stdout } = run("sbcl", ["--non-interactive", ...forms.flatMap((form) => ["--eval", form])]);
  return [...stdout.matchAll(/<<<([^]*?)>>>/g)].map(([, row]) => {
    const [name, ...docstrings] = row.split("@@@");
    return { name: `${library}:${name}`, docstrings };
  });
}

/** Bullets, quotes around names and line breaks are markup. */
const words = (text) => text.replace(/^\s*(?:[-*]|\d+[.)]) /gm, "").replace(/[\s`']+/g, "");

function missingDocstrings(exported, all) {
  const has = (name, docstring) =>
    all.some((entry) => entry.name === name && words(entry.text).includes(words(docstring)));
  return exported.flatMap(({ name, docstrings }) => docstrings.filter((own) => !has(name, own)).map(() => name));
}

for (const [library, atLeast] of [
  ["alexandria", 200],
  ["cl-ppcre", 30],
]) {
  testWith("sbcl", `${SOURCES}/${library}`)(`${library} has every name and docstring that SBCL finds`, async () => {
    const exported = exportsOf(library);
    expect(exported.length).toBeGreaterThan(atLeast);
    const names = exported.map(({ name }) => name).sort();
    for (const trust of [false, true]) {
      const { all, warnings } = await readFolder(`${SOURCES}/${library}`, { trust });
      const ours = all.filter(({ name, flags }) => flags.includes("exported") && name.startsWith(`${library}:`));
      expect(warnings).toEqual([]);
      expect([...new Set(ours.map(({ name }) => name))].sort()).toEqual(names);
      if (trust) expect(missingDocstrings(exported, all)).toEqual([]);
    }
  });
}

const MADE_BY_MACRO = `(defpackage :made (:use :cl) (:export #:twice))
(in-package :made)
(macrolet ((make (name) \`(defun ,name (n &key (by 2)) ,(format nil "Doubles ~A." 'n) (* n by))))
  (make twice))
(export (intern "LATE"))
(with-open-file (out "ran" :direction :output :if-exists :supersede))`;

testWith("sbcl")("only trust runs a project, and then it finds what macros made", async () => {
  const root = folderWith({ "made.lisp": MADE_BY_MACRO });
  const read = await readFolder(root);
  expect(read.entries.get("made:twice")).toMatchObject({ kind: "function", documented: false, flags: ["exported"] });
  expect(run("ls", [root]).stdout).toBe("made.lisp\n");

  const { entries, warnings } = await readFolder(root, { trust: true });
  expect(warnings).toEqual([]);
  expect(entries.get("made:twice")).toMatchObject({
    kind: "function",
    syntax: ["(made:twice n &key (by 2))"],
    text: "Doubles N.",
    source: { file: "made.lisp", line: 4 },
  });
  expect(entries.get("made:late").flags).toEqual(["exported"]);
});

testWith("sbcl")("a system that does not load gets a warning, and is still read", async () => {
  const root = folderWith({
    "broken.asd": '(defsystem "broken" :depends-on ("no-such-system") :components ((:file "a")))',
    "a.lisp": '(defun f () "Kept." 1)',
  });
  const { entries, warnings } = await readFolder(root, { trust: true });
  expect(warnings).toMatchObject([{ code: "load-failed", file: "broken.asd" }]);
  expect(warnings[0].message).toContain("no-such-system");
  expect(entries.get("f").text).toBe("Kept.");
});
