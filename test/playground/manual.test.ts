// The manual's blocks name real hosts and delete files, so both sides of this comparison run in a sandbox.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { ExampleFinder } from "../../checks/examples/finding.js";
import { stepsOf } from "../../checks/examples/steps.js";
import { TOPICS } from "../../interpreter/builtins/index.js";
import { decodeUtf8, encodeUtf8 } from "../../interpreter/bytes.js";
import { BudgetExceeded, LispError } from "../../interpreter/errors.js";
import { SandboxHost } from "../../interpreter/hosts/sandbox-host.js";
import { Interpreter } from "../../interpreter/interpreter.js";
import { show } from "../../interpreter/printer.js";
import { Reader } from "../../interpreter/reader/reader.js";
import { readManual } from "../../manual/index.js";
import { useBrowser } from "../support/browser.js";
import { folderWith, nldoc } from "../support/commands.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";

const MANUAL = join(NEWLISP_DOCS, "newlisp_manual.html");
const open = useBrowser();

/**
 * What the last of the blocks prints and gives in nlisp's own interpreter, which has no budget and translates.
 * Undefined if it asks for anything outside.
 */
function atThePrompt(blocks) {
  const host = new SandboxHost();
  const lisp = new Interpreter({ host });
  let left;
  lisp.checkpoints.add((steps) => {
    if ((left -= steps) < 0) throw new BudgetExceeded("steps");
  });
  const evaluate = ({ code }) => {
    left = 1e6;
    try {
      return show(lisp.evaluate(lisp.afterRead(new Reader(lisp, encodeUtf8(code)).read() ?? null)), lisp);
    } catch (thrown) {
      const error = lisp.explain(thrown);
      return error instanceof LispError ? error.message : "";
    }
  };
  let shown;
  for (const { code } of blocks) {
    host.takeRefusals();
    host.system.factsRead.clear();
    shown = stepsOf(code).map((step) => decodeUtf8([evaluate(step), host.terminal.take()].reverse().join("")));
  }
  const isOutside = host.takeRefusals().length > 0 || host.system.factsRead.has("clock");
  return isOutside ? undefined : shown.join("");
}

/** Some of the manual's examples are C, XML or shell commands, and some fail before the sandbox could refuse them. */
function isSelfContainedCode({ code }) {
  const [first] = stepsOf(code);
  const calls = [...code.matchAll(/\(([^\s()]+)/g)].map(([, name]) => name);
  const isOutside = (name) => Object.hasOwn(TOPICS.Processes, name) || Object.hasOwn(TOPICS.Network, name);
  return first !== undefined && (first.code.startsWith("(") || first.stated !== undefined) && !calls.some(isOutside);
}

/** Presses each Run button in turn, and gives what its block then shows. */
async function pressAll() {
  const shown = {};
  for (const block of document.querySelectorAll("[data-example]")) {
    block.querySelector(".run").click();
    while (!block.querySelector("output:not([aria-busy]) > *")) await new Promise((resolve) => setTimeout(resolve));
    const parts = block.querySelectorAll("output :is(.printed, .value, .error)");
    shown[block.dataset.example.split("#")[1]] = [...parts].map(({ textContent }) => textContent).join("");
    // Laying the whole manual out after each block would take most of the time.
    document.body.hidden = true;
  }
  return shown;
}

testWith("chromium", MANUAL)("the manual's blocks give in the page what they give in nlisp", async () => {
  const site = folderWith();
  expect(nldoc(["manual", MANUAL, "-o", site]).status).toBe(0);
  const { page, problems } = await open(pathToFileURL(join(site, "newlisp_manual.html")).href, { offline: true });
  const inPage = await page.evaluate(pressAll);

  const manual = readManual(readFileSync(MANUAL), "newlisp_manual.html").page;
  const groups = new ExampleFinder({ pages: [manual] }).groupsOf(manual).map(({ group }) => group.examples);
  const compared = groups
    .flatMap((examples) => examples.map((_, at) => examples.slice(0, at + 1)))
    .map((blocks, index) => ({ blocks, expected: atThePrompt(blocks), actual: inPage[index] }))
    .filter(({ expected }) => expected !== undefined)
    .filter(({ blocks }) => isSelfContainedCode(blocks.at(-1)));
  // As in check, a block that holds only without the earlier ones is run without them.
  const differing = compared.filter(
    ({ blocks, expected, actual }) => actual !== expected && actual !== atThePrompt(blocks.slice(-1)),
  );
  expect(compared.length).toBeGreaterThan(500);
  const share = differing.length / compared.length;
  expect(share, differing.map(({ blocks }) => blocks.at(-1).code).join("\n\n")).toBeLessThan(0.05);
  expect(problems).toEqual([]);
});
