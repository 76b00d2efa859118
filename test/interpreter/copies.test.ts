// Everything in newLISP is copied. nlisp copies lazily, so random programs are checked against a model that always does.
import fc from "fast-check";
import { expect, test } from "vitest";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";

const NAMES = ["a", "b", "c"];
const START = [[1, [2, [3]]], [4], 5];
const MAX_TEXT = 2000;

const show = (value) => (Array.isArray(value) ? `(${value.map(show).join(" ")})` : String(value));
const substitute = (list, from, to) =>
  list.map((item) => (Array.isArray(item) ? substitute(item, from, to) : item === from ? to : item));

/** Each takes the code of two lists. `model` changes the first, and is given a copy of the second. */
const STEPS = [
  { code: (x, y) => `(setf ${x} ${y})`, model: (x, y) => x.splice(0, Infinity, ...y) },
  { code: (x, y) => `(setf ${x} (rest ${y}))`, model: (x, y) => x.splice(0, Infinity, ...y.slice(1)) },
  { code: (x, y) => `(setf ${x} (dup ${y} 2))`, model: (x, y) => x.splice(0, Infinity, y, structuredClone(y)) },
  { code: (x, y) => `(setf ${x} (map begin ${y}))`, model: (x, y) => x.splice(0, Infinity, ...y) },
  { code: (x, y) => `(setf ${x} (cons 6 ${y}))`, model: (x, y) => x.splice(0, Infinity, 6, ...y) },
  { code: (x, y) => `(setf ${x} (append ${y} '(7)))`, model: (x, y) => x.splice(0, Infinity, ...y, 7) },
  { code: (x, y) => `(setf ${x} (marked ${y}))`, model: (x, y) => x.splice(0, Infinity, ...y, 8) },
  {
    code: (x, y) => `(setf ${x} (or (member 1 ${y}) '(1)))`,
    model: (x, y) => x.splice(0, Infinity, ...(y.includes(1) ? y.slice(y.indexOf(1)) : [1])),
  },
  {
    code: (x, y) => `(setf ${x} (let (tail (member 1 (push 1 ${y}))) (pop ${y}) tail))`,
    model: (x, y) => x.splice(0, Infinity, 1, ...y),
  },
  { code: (x, y) => `(push ${y} ${x})`, model: (x, y) => x.unshift(y) },
  { code: (x, y) => `(push ${y} ${x} -1)`, model: (x, y) => x.push(y) },
  { code: (x, y) => `(extend ${x} ${y})`, model: (x, y) => x.push(...y) },
  { code: (x) => `(push 1 ${x})`, model: (x) => x.unshift(1) },
  { code: (x) => `(pop ${x})`, model: (x) => x.shift() },
  { code: (x) => `(pop (push 9 ${x} -1))`, model: (x) => x.push(9) && x.shift() },
  { code: (x) => `(reverse ${x})`, model: (x) => x.reverse() },
  { code: (x) => `(rotate ${x})`, model: (x) => x.unshift(...x.splice(-1)) },
  { code: (x) => `(if ${x} (swap (first ${x}) (last ${x})))`, model: swapEnds },
  { code: (x) => `(replace 1 ${x})`, model: (x) => x.splice(0, Infinity, ...x.filter((item) => item !== 1)) },
  { code: (x) => `(set-ref-all 3 ${x} 1)`, model: (x) => x.splice(0, Infinity, ...substitute(x, 3, 1)) },
  // These change only a copy.
  { code: (x) => `(marked ${x})` },
  { code: (x) => `(let (own ${x}) (set-ref-all 1 (sort own) 0))` },
  { code: (x) => `(dolist (item ${x}) (if (list? item) (push 0 item)))` },
  { code: (x) => `(push 0 (rest ${x}))` },
  { code: (x) => `(find nil ${x} (fn (key item) (and (list? item) (push 0 item))))` },
];

function swapEnds(list) {
  if (list.length > 0) [list[0], list[list.length - 1]] = [list.at(-1), list[0]];
}

/** A variable, or a list inside it that `turns` lead to. */
function locate(variables, { name, turns }) {
  let [code, list] = [name, variables[name]];
  for (const turn of turns) {
    const inner = list.flatMap((item, index) => (Array.isArray(item) ? [index] : []));
    if (inner.length === 0) break;
    const index = inner[turn % inner.length];
    [code, list] = [turn % 2 ? `(nth ${index} ${code})` : `(${code} ${index})`, list[index]];
  }
  return { code, list };
}

// Whole variables come up often, since a fault shows only when one list is changed, copied and changed again.
const turns = fc.oneof(fc.constant([]), fc.array(fc.nat(5), { maxLength: 3 }));
const place = fc.record({ name: fc.constantFrom(...NAMES), turns });
const program = fc.array(fc.tuple(fc.constantFrom(...STEPS), place, place), { maxLength: 40, size: "max" });

function expectToFollowModel(steps, translateAfter) {
  const lisp = new Interpreter({ host: new SandboxHost(), translateAfter });
  const variables = Object.fromEntries(NAMES.map((name) => [name, structuredClone(START)]));
  const source = [`(define (marked items) (push 8 items -1)) (setq a '${show(START)} b a c b)`];
  for (const [{ code, model }, target, other] of steps) {
    if (show(Object.values(variables)).length > MAX_TEXT) break;
    const [x, y] = [locate(variables, target), locate(variables, other)];
    source.push(code(x.code, y.code));
    model?.(x.list, structuredClone(y.list));
  }
  // Only the end is looked at, since to look at a list may end its ownership and so hide a fault.
  const text = `${source.join("\n")}\n(string (list a b c))`;
  expect(lisp.evaluateSource(text), text).toBe(show(Object.values(variables)));
}

test.each([
  ["interpreted", Infinity],
  ["translated", 0],
])("changing a copy never changes its original (%s)", (_, translateAfter) => {
  fc.assert(
    fc.property(program, (steps) => expectToFollowModel(steps, translateAfter)),
    { seed: 1075, numRuns: 100 },
  );
});
