// Whatever is done to a long association list, `assoc` finds what a plain search finds, in both tiers.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { show } from "../../interpreter/printer.js";

const SET_UP = `
  (setq keys (list 0 1 5 9 20 "s" 'k 'Tree 1.0 nil) table (map (fn (n) (list n (list 'k n) n)) (sequence 0 11)) other table)
  (define (search-plainly key entries) (exists (fn (entry) (and (list? entry) (= (if entry (first entry)) key))) entries))`;
const CHANGES = [
  "(push (list KEY 1) table)",
  "(push (list KEY 2) table -1)",
  "(push (list KEY 3) table AT)",
  "(push 7 table)",
  "(pop table AT)",
  "(pop-assoc KEY table)",
  "(setf (table AT) (list KEY 4))",
  "(setf (table AT 0) KEY)",
  "(setf (first (assoc KEY table)) 20)",
  "(setf (lookup KEY table) (list $it))",
  "(++ (lookup 'k (assoc KEY table)))",
  "(setf (last (nth AT table)) 6)",
  "(push KEY (table AT))",
  "(begin (push 8 (table AT) -1) (pop (table AT)))",
  "(reverse (table AT))",
  "(swap (table AT 0) (table -1 0))",
  "(rotate table)",
  "(swap table other)",
];
const KEYS = ["0", "1", "5", "9", "20", '"s"', "'k", "Tree", "1.0", "'nil"];

function outcomesOf(changes, translateAfter) {
  const lisp = new Interpreter({ host: new SandboxHost(), translateAfter });
  lisp.evaluateSource(SET_UP);
  // The searches must borrow the variable's own list, so that the next change is made in place.
  const step = (change) => `(begin (dotimes (i 20) (assoc "absent" table)) (catch (begin ${change} 1) 'outcome)
    (list (map (fn (key) (string (assoc key table))) keys) (join (map (fn (at) (string (table at))) (sequence 0 (- (length table) 1))) " ") outcome))`;
  return changes.map((change) => {
    const [found, table, outcome] = lisp.evaluateSource(step(change)).items;
    const plainly = `(map (fn (key) (string (search-plainly key '(${table})))) keys)`;
    expect(show(found, lisp), change).toBe(show(lisp.evaluateSource(plainly), lisp));
    return `${change}: ${table} ${show(outcome, lisp)}`;
  });
}

test("assoc follows every change, and both tiers make the same", () => {
  const change = fc
    .tuple(fc.constantFrom(...CHANGES), fc.constantFrom(...KEYS), fc.constantFrom("0", "1", "5", "-1"))
    .map(([text, key, at]) => text.replaceAll("KEY", key).replaceAll("AT", at));
  const property = fc.property(fc.array(change, { minLength: 6, maxLength: 12 }), (changes) => {
    expect(outcomesOf(changes, 0)).toEqual(outcomesOf(changes, Infinity));
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.NLDOC_FUZZ_RUNS ?? 30) });
});
