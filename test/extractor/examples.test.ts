import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/commands.js";
import { quiet, read } from "./support.js";

const root = join(ROOT, "examples");

test.each([
  [
    "text.lsp",
    ["## Shortening", ["Text:ellipsis"], ["Text:truncate"], ["Text:slug"], { undocumented: ["Text:fits?"] }],
  ],
  ["span.lsp", ["## Methods", ["Span:width"], ["Span:contains?"], ["Span:clamp"], ["Span:overlap"]]],
  [
    "units.lsp",
    [["Units:inches->metres", "Units:feet->metres", "Units:miles->metres"], ["Units:kelvin"], ["Units:percent"]],
  ],
])("examples/%s is documented without a warning", (file, blocks) => {
  const { outline, module } = quiet(read(readFileSync(join(root, file), "utf8"), { load: { root } }));
  expect(outline).toEqual(expect.arrayContaining(blocks));
  expect(module.description).toBeDefined();
});
