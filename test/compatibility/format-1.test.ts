// Holds the two promises against what the first release wrote and accepted. Never change those fixtures.
import { cpSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { Ajv } from "ajv";
import ts from "typescript";
import { expect, test } from "vitest";
import * as library from "../../index.js";
import { folderWith, nldoc, ROOT } from "../support/commands.js";
import { filesIn, moduleText } from "../support/projects.js";

const FIXTURES = join(import.meta.dirname, "fixtures/format-1");
const stored = (name) => readFileSync(join(FIXTURES, name), "utf8");
const storedJson = (name) => JSON.parse(stored(name));
const schema = (name) => JSON.parse(readFileSync(join(ROOT, `schemas/${name}.schema.json`), "utf8"));

function storedProject() {
  const cwd = folderWith();
  cpSync(join(FIXTURES, "project"), cwd, { recursive: true });
  return cwd;
}

test.each(Object.entries(storedJson("flags.json")))("nldoc %s takes every flag that it took", (command, flags) => {
  const usage = nldoc([command, "--help"]).stdout.split(/[\s,]+/);
  expect(usage).toEqual(expect.arrayContaining(flags));
});

test("the library exports every value, type and format that it did", () => {
  const { values, types, formats } = storedJson("exports.json");
  expect(Object.keys(library)).toEqual(expect.arrayContaining(values));
  expect(library.FORMATS).toEqual(expect.arrayContaining(formats));
  const files = ["index.ts", "model/documentation.ts"].map((file) => join(ROOT, file));
  const program = ts.createProgram(files, {
    noResolve: true,
    noLib: true,
    types: [],
    moduleResolution: ts.ModuleResolutionKind.Bundler,
  });
  const checker = program.getTypeChecker();
  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(files[0])));
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(types));
});

test("a configuration can hold every key, and every value of a list, that it could", () => {
  const now = schema("config").properties;
  for (const [key, before] of Object.entries(storedJson("config.schema.json").properties)) {
    expect(now).toHaveProperty([key]);
    const choicesOf = (part) =>
      JSON.stringify(part)
        .match(/(?<="enum":)\[.*?\]/g)
        ?.flatMap(JSON.parse) ?? [];
    expect(choicesOf(now[key])).toEqual(expect.arrayContaining(choicesOf(before)));
  }
  expect(new Ajv({ strict: false }).validate(schema("config"), storedJson("project/nldoc.config.json"))).toBe(true);
});

test("the configuration and the replaced templates give every page, anchor and word of the stored site", async () => {
  const cwd = storedProject();
  expect(nldoc(["build"], { cwd })).toMatchObject({ status: 0 });
  const now = filesIn(join(cwd, "site"));
  for (const [path, before] of Object.entries(filesIn(join(FIXTURES, "site")))) {
    expect(now).toHaveProperty([path]);
    if (!path.endsWith(".html")) continue;
    const idsOf = (html) => html.match(/ id="[^"]*"/g);
    const wordsOf = (html) => html.replace(/<[^>]*>/g, " ").match(/\w+/g);
    expect(idsOf(now[path])).toEqual(expect.arrayContaining(idsOf(before)));
    // A module is now listed without its folder.
    expect(wordsOf(now[path])).toEqual(expect.arrayContaining(wordsOf(before.replaceAll("lib/", ""))));
  }
});

test("a build takes over the stored site by its manifest, and removes what is stale", async () => {
  const [cwd, fresh] = [storedProject(), folderWith()];
  cpSync(join(FIXTURES, "site"), join(cwd, "site"), { recursive: true });
  rmSync(join(cwd, "lib/jars.lsp"));
  const options = { cwd, load: false };
  const [over, anew] = [await library.build(options), await library.build({ ...options, output: fresh })];
  expect(over.diagnostics).toEqual(anew.diagnostics);
  expect(filesIn(join(cwd, "site"))).toEqual(filesIn(fresh));
});

test("the stored model can be emitted in every format, and gives the stored index", async () => {
  const documentation = storedJson("model.json");
  const cwd = folderWith();
  for (const format of library.FORMATS) {
    expect((await library.emit({ documentation }, { cwd, format })).length).toBeGreaterThan(0);
  }
  expect(library.indexOf(documentation)).toMatchObject(storedJson("index.json"));
});

test("the stored index fits the schema, can be linked to, and is what the project still gives", async () => {
  const index = storedJson("index.json");
  expect(new Ajv({ strict: false }).validate(schema("index"), index)).toBe(true);
  const { name, url } = index.entries[0];
  const cwd = folderWith({ "m.lsp": moduleText("m", `See '${name}'.`) });
  await library.build({ cwd, linkIndex: [`${join(FIXTURES, "index.json")}=https://example.org/pantry`] });
  expect(filesIn(cwd)["site/m.lsp.html"]).toContain(`https://example.org/pantry/${url}`);
  const { documentation } = await library.extract({ cwd: storedProject() });
  const lasting = ({ name, url, kind }) => expect.objectContaining({ name, url, kind });
  expect(library.indexOf(documentation).entries).toEqual(expect.arrayContaining(index.entries.map(lasting)));
});

test("the sexp format still has each stored field of each entry", async () => {
  const [{ content }] = await library.emit(
    { documentation: storedJson("model.json") },
    { cwd: folderWith(), format: "sexp" },
  );
  const [now, before] = [content, stored("index.sexp")].map((text) => text.trimEnd().split("\n"));
  expect(now).toHaveLength(before.length);
  before.forEach((record, index) => {
    const fields = record.match(/\("\w+" ("(\\.|[^"\\])*"|\w+|\(("(\\.|[^"\\])*" ?)*\))\)/g) ?? [];
    for (const field of fields) expect(now[index]).toContain(field);
    if (record.includes('("name"')) expect(fields.length).toBeGreaterThan(10);
  });
});
