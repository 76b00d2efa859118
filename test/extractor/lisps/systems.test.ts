import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { filesOfSystem } from "../../../extractor/lisps/system-files.js";
import { oneLine } from "../../../model/prose.js";
import { folderWith } from "../../support/commands.js";
import { readFolder, readProject } from "./support.js";

const empty = (...names) => Object.fromEntries(names.map((name) => [name, ""]));

function filesOf(definition, files) {
  const root = folderWith(files);
  return filesOfSystem(join(root, definition)).map((path) => relative(root, path).replaceAll("\\", "/"));
}

test("an .asd file stands for its components, each after those that it depends on", () => {
  const definition = `(defclass old-file (cl-source-file) ((type :initform "l")))
    (defsystem "geo" :depends-on ("geo-core" "elsewhere")
      :components ((:file "b" :depends-on ("a")) (:file "a" :depends-on ("b")) (:file "c" :type "cl") (:old-file "d")
        (:module "m" :default-component-class cl-source-file.lsp :components ((:file "e")))
        (:file "lw" :if-feature :lispworks) (:file "sb" :if-feature (:or :sbcl :ccl)) #+abcl (:file "lw")
        (:static-file "loose.lisp") (:file "missing") (:file "../outside")))
    (defsystem "geo/tests" :components ((:file "t")))`;
  const others = empty(
    "a.lisp",
    "b.lisp",
    "c.cl",
    "d.l",
    "m/e.lsp",
    "lw.lisp",
    "sb.lisp",
    "loose.lisp",
    "t.lisp",
    "core.lisp",
  );
  const files = {
    "geo.asd": definition,
    "geo-core.asd": '(defsystem "geo-core" :components ((:file "core")))',
    ...others,
  };
  expect(filesOf("geo.asd", files).join(" ")).toBe(
    "geo.asd a.lisp b.lisp c.cl d.l m/e.lsp sb.lisp geo-core.asd core.lisp",
  );
});

test("a package-inferred system stands for the files that its packages use", () => {
  const files = {
    "geo.asd": '(defsystem "geo" :class :package-inferred-system :pathname "src" :depends-on ("geo/main"))',
    "src/main.lisp": "(uiop:define-package :geo/main (:use :cl :geo/area) (:import-from #:geo/util/math #:square))",
    ...empty("src/area.lisp", "src/util/math.lisp", "src/unused.lisp"),
  };
  expect(filesOf("geo.asd", files)).toEqual(["geo.asd", "src/main.lisp", "src/area.lisp", "src/util/math.lisp"]);
});

test.each([
  ['(defsystem "demo" :depends-on ("geometry")) (defsystem "geometry")', "geometry"],
  [
    '(defsystem "geo" :depends-on ("geo/core" "geo/io")) (defsystem "geo/io" :depends-on ("geo/core")) (defsystem "geo/core")',
    "geo",
  ],
])("the main system of %s is %s", async (definition, title) => {
  expect((await readProject({ "a.asd": definition })).project.title).toBe(title);
});

test("a file for another Lisp shows its condition, and a test stands apart", async () => {
  const { entries, pages } = await readProject({
    "a.asd":
      '(defsystem "a" :components ((:file "lw" :if-feature :lispworks))) (defsystem "a/test" :components ((:file "t")))',
    "lw.lisp": "(defun f ())",
    "t.lisp": "",
  });
  expect(entries.get("f").fact).toEqual({ "Only with": "#+lispworks" });
  expect(pages.map(({ role }) => role)).toEqual([undefined, undefined, "test"]);
});

test("a version may be a part of a form in another file", async () => {
  const root = folderWith({
    "a.asd": '(defsystem "a" :version (:read-file-form "a.lisp" :at (1 2)))',
    "a.lisp": '(in-package :a) (defvar *version* "2.1.0")',
  });
  const { project, filesRead } = await readFolder(root);
  expect([oneLine(project.facts[0].value), filesRead]).toEqual(["2.1.0", [join(root, "a.lisp")]]);
});
