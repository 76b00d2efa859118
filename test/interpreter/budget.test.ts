// What a budget counts. How long a step takes is measured by bench/jobs/budget.js.
import { expect, test } from "vitest";
import { DEFAULT_LIMITS } from "../../interpreter/budget.js";
import { loadingOnDisk } from "../../interpreter/hosts/node/loading.js";
import { Loader } from "../../interpreter/loader.js";
import { takeSnapshot } from "../../interpreter/snapshot.js";
import { folderWith } from "../support/commands.js";
import { FILES, FORMS, SET_UP } from "../support/endless.js";

function workspace(formSteps, { files = FILES, ...options } = {}) {
  const folder = folderWith(files);
  const loader = new Loader({ ...loadingOnDisk({ folder, readable: [folder] }), ...options });
  const { lisp, budget } = loader;
  const run = (source) => loader.run(() => lisp.evaluateSource(source));
  expect(run(SET_UP).kind).toBe("value");
  budget.limits = { ...DEFAULT_LIMITS, formSteps };
  const restore = takeSnapshot(lisp);
  const runAfresh = (source) => (restore(), budget.startFile(), run(source));
  return { run, runAfresh, turns: () => lisp.main.find("turns").value };
}

test("steps stop every kind of work, without a clock", () => {
  const { runAfresh } = workspace(5000, { gauges: undefined });
  expect(FORMS.filter((form) => runAfresh(form).resource !== "steps")).toEqual([]);
});

test.each([
  ["(+ 1 2) ".repeat(200), 100],
  ["1 ".repeat(200), 20],
  ["(setq a 1)", 2],
  ['(directory? "missing")', 300],
  ["(catch (missing) 'outcome)", 100],
  ["(setq b numbers) (setf (numbers 0) 1)", 200],
  ["(accented -1)", 200],
  ["(eval (list 'define (list (sym (string turns))) 1))", 40],
  ['(load "code.lsp")', 1000],
])("the work in a loop is counted (%#)", (body, factor) => {
  const { runAfresh, turns } = workspace(50_000);
  runAfresh("(while true (++ turns))");
  const empty = turns();
  runAfresh(`(while true (++ turns) ${body})`);
  expect(turns()).toBeGreaterThan(0);
  expect(turns()).toBeLessThan(empty / factor);
});

test("a form stops at the same place, whatever ran before it", () => {
  const { run, turns } = workspace(50_000);
  run("turns");
  const counts = ["1", "(dotimes (i 777))", "(while true)"].map((before) => {
    run(before);
    run("(setq turns 0) (while true (++ turns))");
    return turns();
  });
  expect(new Set(counts).size).toBe(1);
});

test("each form of a loaded file has a budget of its own, and the form that loads goes on", () => {
  const files = { ...FILES, "slow.lsp": "(while true)\n(dotimes (i 20000))\n".repeat(3) };
  expect(workspace(20_000, { files }).run('(load "slow.lsp") (dotimes (i 20000)) 1').value).toBe(1);
});

test("the backstops go by the gauges, so a pause costs nothing", () => {
  const measuring = (secondsAReading, bytesAReading) => {
    let [seconds, bytes, isOn] = [0, 0, false];
    const gauges = {
      processorSeconds: () => (seconds += isOn ? secondsAReading : 0),
      heapBytes: () => (bytes += isOn ? bytesAReading : 0),
    };
    const { run } = workspace(200_000, { gauges });
    isOn = true;
    return run("(while true)").resource;
  };
  expect([measuring(0, 0), measuring(2, 0), measuring(0, 2 ** 27)]).toEqual(["steps", "time", "memory"]);
});

test("a range whose length is no number is an error", () => {
  expect(workspace(50_000).run("(sequence huge huge 1)").kind).toBe("error");
});
