import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sandboxOnDisk } from "../../interpreter/hosts/node/loading.js";
import { Loader } from "../../interpreter/loader.js";
import { show } from "../../interpreter/printer.js";
import { takeSnapshot } from "../../interpreter/snapshot.js";
import { folderWith } from "../support/commands.js";

function loaded(source) {
  const folder = folderWith({ "data.txt": "one\ntwo\n" });
  const loader = new Loader({ host: sandboxOnDisk({ folder, readable: [folder] }) });
  loader.loadText(source);
  const evaluate = (code) => {
    const outcome = loader.run(() => show(loader.lisp.evaluateSource(code), loader.lisp));
    return outcome.value ?? outcome.message;
  };
  return { loader, lisp: loader.lisp, evaluate };
}

const stateOf = (lisp) =>
  lisp
    .allSymbols()
    .map(
      (each) =>
        `${each.fullName} ${[each.protected, each.global, each.expands, each.pristine]} ${show(each.value, lisp)}`,
    )
    .sort();

test.each([
  ["(set 'n 1)", "(++ n)", "n"],
  ["(set 'l '((1) 2)) (push 0 (l 0))", "(push 3 (l 0))", "l"],
  ["(define (f x) (set 'x 2)) (set 'x 1)", "(f 5) (set 'x 3)", "x"],
  ["(define (count-up) (inc 0)) (count-up)", "(count-up)", "(count-up)"],
  ["(define (count-up) (inc 0))", "((begin count-up))", "(count-up)"],
  ["(define (f) ((fn (x) (push x '())) 1))", "(f)", "(f)"],
  ['(new Tree \'T) (T "a" 1)', '(T "a" nil) (T "a" 2) (T "b" 3)', '(list (T "a") (T))'],
  ["(define (C:f) 1) (set 'c C)", "(delete 'C)", "(list c (C:f))"],
  ["", "(context 'New) (set 'x 1)", "(list (context? New) (context))"],
  ["(define (f) (+ 1 2))", "(constant '+ -) (f)", "(f)"],
  ["(set 'x 1)", "(constant (global 'x))", "(list (protected? 'x) (global? 'x))"],
  ["(set 'r 1)", "(catch (+ 1 1) 'r)", "r"],
  ["(define (m X) 1)", "(macro (m X) (+ X 1))", "(m 5)"],
  ['(regex "a" "a")', '(regex "b" "b")', "$0"],
  ["(seed 5) (rand 9)", "(rand 9)", "(rand 1000)"],
  ["", "(seed 5)", "(rand 1000)"],
  ["", '(pretty-print 80 " " "%1.2f")', "(div 1 3)"],
  ["", "(reader-event (fn (form) 7))", "(+ 1 1)"],
  ['(env "A" "1")', '(env "A" "2")', '(env "A")'],
  ['(set \'file (open "data.txt" "read"))', "(read-line file) (close file)", "(read-line file)"],
])("after %j, %j is undone", (source, change, probe) => {
  const expected = loaded(source).evaluate(probe);
  const changed = loaded(source);
  changed.evaluate(change);
  expect(changed.evaluate(probe)).not.toBe(expected);

  const { lisp, evaluate } = loaded(source);
  const restore = takeSnapshot(lisp);
  for (let round = 0; round < 2; round++) {
    evaluate(change);
    restore();
    expect(evaluate(probe)).toBe(expected);
    restore();
  }
});

test("snapshots nest", () => {
  const { lisp, evaluate } = loaded("(set 'l '(1)) (define (count-up) (inc 0))");
  const first = takeSnapshot(lisp);
  evaluate("(push 2 l) (set 'C:x 1) ((begin count-up))");
  const second = takeSnapshot(lisp);
  evaluate("(push 3 l) (set 'C:x 2) ((begin count-up))");
  second();
  expect(evaluate("(list l C:x (count-up))")).toBe("((2 1) 1 2)");
  first();
  expect(evaluate("(list l C (count-up))")).toBe("((1) nil 1)");
  expect(second).toThrow(/earlier snapshot/);
});

test("what there is to restore does not grow with the module", () => {
  const { lisp, evaluate } = loaded("(dotimes (i 5000) (set (sym (string 'v i)) i))");
  takeSnapshot(lisp);
  evaluate("(++ v7 v8)");
  expect([...lisp.main.changed].map(({ name }) => name)).toEqual(["v7"]);
});

// A built-in that changes a symbol without `noteChange` fails here.
const SCRIPTS = join(import.meta.dirname, "scripts");
test.each(["core", "lists", "strings"])("all that the scripts in %s/ do to symbols is undone", (topic) => {
  for (const name of readdirSync(join(SCRIPTS, topic))) {
    const script = readFileSync(join(SCRIPTS, topic, name), "utf8");
    const { loader, lisp } = loaded(readFileSync(join(import.meta.dirname, "check.lsp"), "utf8"));
    // So that the script's symbols are changed, and not only made.
    for (const word of script.match(/[a-z][\w-]*/g)) lisp.main.intern(word);
    const before = stateOf(lisp);
    const restore = takeSnapshot(lisp);
    loader.loadText(script);
    restore();
    expect(stateOf(lisp), name).toEqual(before);
  }
});
