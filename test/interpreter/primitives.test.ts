// Holds the built-ins as a whole against real newLISP, the tests and the docs.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { BUILTINS, TOPICS } from "../../interpreter/builtins/index.js";
import { BUILTIN_ANCHORS } from "../../interpreter/manual-anchors.js";
import { nlisp, run } from "../support/commands.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";

const NAMES = Object.entries(BUILTINS).flatMap(([name, { aliases = [] }]) => [name, ...aliases]);
const MANUAL = join(NEWLISP_DOCS, "newlisp_manual.html");

testWith("newlisp")("a new workspace has the very symbols and primitives of real newLISP", () => {
  const args = ["-n", "-e", `(join (map (fn ($x) (string $x " " (primitive? (eval $x)))) (symbols)) ",")`];
  const real = run("newlisp", args).stdout.split(",");
  expect(nlisp(args).stdout.split(",")).toEqual(real);
  expect(NAMES).toHaveLength(378);
});

test("every built-in is called by a script that real newLISP runs too", () => {
  const folder = join(import.meta.dirname, "scripts");
  const scripts = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith(".lsp"));
  const words = new Set(scripts.flatMap((path) => readFileSync(join(folder, path), "utf8").split(/[\s()']+/)));
  // These act on the prompt or the terminal, so test/cli compares whole sessions instead.
  const interactive = ["silent"];
  expect(NAMES.filter((name) => !words.has(name) && !interactive.includes(name))).toEqual([]);
});

testWith(MANUAL)("every link to a built-in finds its anchor in the manual", () => {
  const manual = readFileSync(MANUAL, "latin1");
  expect([...BUILTIN_ANCHORS].filter(([, anchor]) => !manual.includes(`name="${anchor}"`))).toEqual([]);
});

test("the page of built-ins is current (npx vitest run test/interpreter/primitives -u renews it)", async () => {
  const cell = (text) => text.replaceAll("|", "\\|");
  const row = ({ syntax, summary, aliases }) => {
    const text = summary.replace(/[\\`*_<$[]/g, "\\$&") + (aliases ? ` Also \`${aliases.join("`, `")}\`.` : "");
    return `| ${syntax.map((pattern) => `\`${cell(pattern)}\``).join("<br>")} | ${cell(text)} |\n`;
  };
  const sections = Object.entries(TOPICS).map(([topic, builtins]) => {
    const rows = Object.keys(builtins)
      .sort()
      .map((name) => row(builtins[name]));
    return `\n## ${topic}\n\n| Call | What it does |\n| --- | --- |\n${rows.join("")}`;
  });
  const opening =
    "# Built-ins\n\nThis page is made from the declarations in `interpreter/builtins/`. `nldoc help NAME` says more.\n";
  await expect(opening + sections.join("")).toMatchFileSnapshot("../../docs/builtins.md");
});
