// Whatever a built-in is given, it returns or raises a newLISP error, and the translation does just as the closures do.
import fc from "fast-check";
import { expect, test } from "vitest";
import { BUILTINS } from "../../interpreter/builtins/index.js";
import { BudgetExceeded, Exit, LispError, Thrown } from "../../interpreter/errors.js";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { show } from "../../interpreter/printer.js";

const CALLS_A_BUILTIN = Number(process.env.NLDOC_FUZZ_RUNS ?? 6);
const WORKSPACE = `(setq n 2 x 1.5 s "héllo" l '(1 (2 3) "a") pairs '((a 1) ("b" 2)) grid (array 2 2 '(1 2 3 4)) e '())
  (setq C:v 1 D:D '(1 2)) (define (f a b) a)`;
const ARGUMENTS =
  `nil|true|0|1|-1|3|300|-0.0|2.5|(sqrt -1)|(div 1 0)|9223372036854775807|12345678901234567890L|""|"a"|"a\\000b"|"\\255"
  |"%d %s"|"(a"|n|x|s|l|e|pairs|grid|C|D|f|+|'n|'l|'C|'()|'(1 2)|'(nil)|'((1 2) (3 4))|''a|(i 2)|(i l)|(i 1 3)|(a 1)|(l 0)|(l 1 0)
  |(l x)|(grid 1)|(s 1)|(add x n)|(- n)|(abs -0.0)|(< n x)|(first l)|(length s)|(++ n)|(++ (l 0))|(inc (grid 1 0) x)|(lookup 'a pairs)|(assoc 'a pairs)|(lookup 'a (first l))|(nth 1 l)|(last s)|(first D)|(last (l 1))|'nil|(min n x)|(push 1 l)|(setq l 1)|(f l)|(fn (a) a)`
    .split("|")
    .map((argument) => argument.trim());

function outcomeOf(source, translateAfter) {
  const lisp = new Interpreter({ host: new SandboxHost(), translateAfter });
  lisp.evaluateSource(WORKSPACE);
  lisp.checkpoints.add(() => {
    throw new BudgetExceeded("steps");
  });
  try {
    return show(lisp.evaluateSource(`(begin (list ${source} n x s l e pairs grid))`), lisp);
  } catch (thrown) {
    if (thrown instanceof LispError) return thrown.message;
    if ([BudgetExceeded, Exit, Thrown].some((kind) => thrown instanceof kind)) return thrown.constructor.name;
    return `CRASH ${thrown}`;
  }
}

test("no call crashes, and both tiers agree", () => {
  const argumentLists = fc.array(fc.constantFrom(...ARGUMENTS), { maxLength: 4 });
  const faults = Object.keys(BUILTINS).flatMap((name, seed) =>
    fc.sample(argumentLists, { seed, numRuns: CALLS_A_BUILTIN, unbiased: true }).flatMap((args) => {
      const source = `(${name} ${args.join(" ")})`;
      const [closures, translated] = [outcomeOf(source, Infinity), outcomeOf(source, 0)];
      return closures === translated && !closures.startsWith("CRASH") ? [] : [`${source}: ${closures} / ${translated}`];
    }),
  );
  expect(faults).toEqual([]);
});

test("extend ends where a context stands for the list that grows", () => {
  expect(outcomeOf("(extend D '(3) D)", Infinity)).toMatch(/^\(\(1 2 3 1 2\) /);
});

test.each(["(pop l 0 0 (setq l 1))", "(push 9 l (setq l 1) 0)"])("%s finds that its list is gone", (source) => {
  expect([outcomeOf(source, Infinity), outcomeOf(source, 0)]).toEqual(Array(2).fill("ERR: list expected : 1"));
});

test.each([
  ["(cons 'list (dup '(+ 1 2) 20000))", "(length (eval form))", "20000"],
  ["(cons 'cond (append (dup '(nil 1) 20000) '((true 2))))", "(eval form)", "2"],
  ["(cons 'or (append (dup nil 20000) '(3)))", "(eval form)", "3"],
  [`(list 'let (map (fn (k) (list (sym (string "v" k)) k)) (sequence 1 5000)) 'v9)`, "(eval form)", "9"],
])("a very wide form survives translation: %s", (form, use, result) => {
  const lisp = new Interpreter({ host: new SandboxHost(), translateAfter: 0 });
  expect(show(lisp.evaluateSource(`(set 'form ${form}) ${use} ${use}`), lisp)).toBe(result);
});
