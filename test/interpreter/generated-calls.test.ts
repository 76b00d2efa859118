// Generated calls of the built-ins that touch nothing outside: where real newLISP gives a value, nlisp gives the same.
import { expect } from "vitest";
import { BUILTINS, TOPICS } from "../../interpreter/builtins/index.js";
import { encodeUtf8 } from "../../interpreter/bytes.js";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { folderWith, run } from "../support/commands.js";
import { testWith } from "../support/programs.js";
import { sampleArguments } from "../support/sample-calls.js";

const integer = ["1", "2", "3"];
const number = [...integer, "0.5", "2.5"];
const string = ['"abc"', '"a b,c"', '"12"', '"b"', '"%s"', '"1.5"', '"héé"'];
const list = ["'(1 2 3)", "'(a b a)", "'((a 1) (b 2))", "'(3 1 (2 4))", `'("a" "b")`, "'(a ?)", "'(nil true)", "'()"];
const array = ["(array 3 '(1 2 3))", "(array 2 2 '(1 2 3 5))"];
const SAMPLES = {
  ...{ integer, number, string, list, array },
  matrix: ["'((1 2) (3 5))", array[1]],
  context: ["Tree"],
  symbol: ["'a", "'b"],
  function: ["+", "<", "list", "(fn (a b) a)"],
  flag: ["true", "nil"],
  any: [...number, ...string, ...list, ...array, "'a", "nil", "true", "'nil", "'true"],
};

const LEFT_OUT = [
  // Their results vary, or they may not end.
  "amb date date-list date-value dump kmeans-train normal now rand random randomize seed sys-info time time-of-day uuid",
  "collect do-until do-while exit load reset silent until while",
  // Their arguments are code.
  "case cond define define-macro doargs dolist dostring dotimes dotree for let letex letn local macro",
  // On these samples newLISP reads stray memory, or differs as docs/interpreter.md says.
  "copy pack regex-comp set-locale t-test unpack utf8",
].flatMap((line) => line.split(" "));
const NAMES = ["The language", "Lists and arrays", "Strings", "Numbers and dates"]
  .flatMap((topic) => Object.keys(TOPICS[topic]))
  .filter((name) => !LEFT_OUT.includes(name) && !/^(error|reader)-event$/.test(name));

const SET_UP = "(setq a 7 b 8)";
const comparable = (text) =>
  text
    .replace(/@[\dA-F]+/g, "")
    .replaceAll("-nan", "nan")
    .replace(/(\.\d{10})\d+/g, "$1");

/** What each expression gives, where that is no error. Each has a process of its own, since newLISP may crash. */
function realValues(expressions) {
  const lines = expressions.map((expression, number) => {
    const attempt = `(catch (eval-string [text]${expression}[/text]) 'result)`;
    return `(wait-pid (fork (if ${attempt} (write 1 (string "\\n#${number} " (list result) "\\n")))))`;
  });
  const cwd = folderWith({ "calls.lsp": [SET_UP, ...lines, "(exit)"].join("\n") });
  const limited = "ulimit -c 0; ulimit -v 500000; exec newlisp -n calls.lsp";
  const found = run("sh", ["-c", limited], { cwd, encoding: "latin1" }).stdout.matchAll(/^#(\d+) ([^\n]*)/gm);
  return [...found].map(([, number, value]) => [expressions[number], comparable(value)]);
}

function ourValue(expression) {
  const lisp = new Interpreter({ host: new SandboxHost() });
  const source = `${SET_UP} (catch (eval-string [text]${expression}[/text]) 'result) (string (list result))`;
  return comparable(lisp.evaluateSource(encodeUtf8(source)));
}

function expectToAgree(expressionsOf, leastCompared) {
  const expressions = NAMES.flatMap((name) =>
    sampleArguments(BUILTINS[name], SAMPLES, 6).flatMap((args) => expressionsOf(name, args)),
  );
  const real = realValues(expressions);
  const differing = real.filter(([expression, value]) => ourValue(expression) !== value);
  expect(differing.map(([expression, value]) => `${expression}: ${ourValue(expression)}, not ${value}`)).toEqual([]);
  expect(real.length).toBeGreaterThan(leastCompared);
}

testWith("newlisp")("calls that follow the call patterns", () => {
  expectToAgree((name, args) => [`(${name} ${args.join(" ")})`], 800);
});

testWith("newlisp")("a default functor in each argument", () => {
  const withFunctor = (name, args) =>
    args.map((arg, at) => `(set 'D:D ${arg}) (list (${name} ${args.with(at, "D").join(" ")}) D:D)`);
  expectToAgree(withFunctor, 800);
});
