import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { lintManual } from "../../manual/index.js";
import { testWith } from "../support/programs.js";
import { INSTALLED_MANUAL, entry } from "./support.js";

const lint = (source) => lintManual(Buffer.from(source), "m.html").map(({ line, message }) => `${line}: ${message}`);

test("a sound page has no findings", () => {
  const example = '<pre>(f ")" {(} [text]"[/text]) ; (\nusage: f [file</pre><a href="#f">f</a><a href="x.html#y">y</a>';
  expect(lint(entry("f", ["(f [a [b]] (c))"], example))).toEqual([]);
});

test("each fault is reported at its line", () => {
  const body = `<a href="#shak">a</a>\n<a href="shake">b</a>
<pre>
(ok)
(f (g)
</pre><pre>(f))</pre><pre>
(f "a)
(g "b")</pre>`;
  expect(lint(entry("shake", ["(shake [a)", "(shake a])"], body))).toEqual([
    '3: the syntax line (shake [a) lacks a "]"',
    '4: the syntax line (shake a]) has a "]" too many',
    '5: the link "#shak" leads to no anchor; did you mean "#shake"?',
    '6: the link "shake" lacks its #; write "#shake"',
    "9: this example lacks a closing parenthesis: (f (g)",
    "10: this example has a closing parenthesis too many: (f))",
    '11: this example has a string that is never closed: (f "a)',
  ]);
});

testWith(INSTALLED_MANUAL)("finds the faults of the installed manual", () => {
  const counts = {};
  for (const { code } of lintManual(readFileSync(INSTALLED_MANUAL), "m.html")) counts[code] = (counts[code] ?? 0) + 1;
  expect(counts).toEqual({ "broken-link": 5, "unbalanced-syntax": 6, "unbalanced-example": 28, "open-string": 2 });
});
