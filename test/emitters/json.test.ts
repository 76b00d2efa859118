import Ajv from "ajv";
import { expect, test } from "vitest";
import schema from "../../schemas/index.schema.json";
import { nldoc } from "../support/commands.js";
import { NEWLISP_MODULES, testWith } from "../support/programs.js";
import { installedManual, LIBRARY, MANUAL, saying, single } from "./models.js";

function faultsOf(index) {
  const validate = new Ajv().compile(schema);
  validate(index);
  return validate.errors ?? [];
}

const indexOf = async (model) => JSON.parse(await single("index", model));

test("an index record has every part of its entry", async () => {
  const { entries } = await indexOf(LIBRARY);
  expect(entries[0]).toEqual({
    name: "Geo:area",
    kind: "function",
    module: "geo",
    documented: true,
    syntax: ["(Geo:area num-w [num-h])"],
    summary: "Measures a rectangle.",
    text: "Measures a rectangle. Unlike width, area needs num-w.",
    params: [{ name: "num-w", text: "The width." }],
    returns: "The area.",
    examples: ["(Geo:area 2 3) => 6"],
    flags: ["deprecated"],
    seeAlso: ["Geo:height"],
    ...{ aliases: [], usedBy: [], parent: "", inheritedFrom: "", since: "" },
    url: "lib/geo.lsp.html#Geo_area",
    source: { file: "geo.lsp", line: 3 },
  });
  expect(entries.slice(1).map(({ name, text }) => [name, text])).toEqual([
    ["Geo:width", "Gives one side."],
    ["Geo:height", "Gives one side."],
    ["Geo:helper", ""],
  ]);
});

test("the schema describes every field, and refuses an entry that lacks one", async () => {
  const index = await indexOf(LIBRARY);
  expect(faultsOf(index)).toEqual([]);
  expect(Object.keys(index.entries[0])).toEqual(Object.keys(schema.definitions.entry.properties));
  delete index.entries[0].summary;
  expect(faultsOf(index)).toHaveLength(1);
});

testWith(MANUAL, NEWLISP_MODULES)("the indices of the manual and the standard modules fit the schema", async () => {
  const modules = JSON.parse(nldoc(["build", NEWLISP_MODULES, "-f", "index", "-o", "-"]).stdout);
  for (const index of [await indexOf(installedManual().model), modules]) {
    expect(index.entries.length).toBeGreaterThan(300);
    expect(faultsOf(index)).toEqual([]);
  }
});

test("the model file reads back as the model", async () => {
  const model = saying("a\x9b\x1b é");
  expect(JSON.parse(await single("json", model))).toEqual(model);
});
