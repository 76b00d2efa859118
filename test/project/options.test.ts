import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv";
import { expect, test } from "vitest";
import { withCommandLine } from "../../cli/flags.js";
import { configurationSchema } from "../../project/options/schema.js";
import { settingsOf } from "../../project/options/settings.js";
import { OPTIONS } from "../../project/options/table.js";
import { folderWith, ROOT } from "../support/commands.js";

const configured = (json) =>
  folderWith({ "nldoc.config.json": typeof json === "string" ? json : JSON.stringify(json) });

async function flagsOf(...args) {
  let found;
  await withCommandLine("build", OPTIONS, args, async ({ flags }) => ((found = flags), 0));
  return found;
}

test("the committed schema is current (npx vitest run test/project/options -u renews it)", async () => {
  await expect(`${JSON.stringify(configurationSchema(), null, 2)}\n`).toMatchFileSnapshot(
    "../../schemas/config.schema.json",
  );
});

test("each flag is its option's name with hyphens, and the docs list it", () => {
  const docs = readFileSync(join(ROOT, "docs/commands.md"), "utf8");
  for (const [name, { flag }] of Object.entries(OPTIONS).filter(([, option]) => option.flag)) {
    const long = /--[\w-]+/.exec(flag)[0];
    expect(long.replace(/^--(no-)?/, "").replace(/-(.)/g, (_, letter) => letter.toUpperCase())).toBe(name);
    expect(docs).toContain(long);
  }
});

test("the docs explain each code that --disable takes", () => {
  const docs = readFileSync(join(ROOT, "docs/warnings.md"), "utf8");
  expect(OPTIONS.disable.kind.choices.filter((code) => !docs.includes(`\`${code}\``))).toEqual([]);
});

test("reads only the flags that are given", async () => {
  expect(await flagsOf()).toEqual({});
  expect(
    await flagsOf("--css", "a", "--css=b", "--max-depth", "2", "--no-load", "--toc", "--no-strict", "-o", "-"),
  ).toEqual({
    css: ["a", "b"],
    maxDepth: 2,
    load: false,
    toc: true,
    strict: false,
    output: "-",
  });
});

test.each([
  [["--titel", "x"], /Did you mean --title\?/],
  [["-f", "jsno"], /--format must be one of .*Did you mean "json"\?/],
  [["--max-depth", "two"], /--max-depth must be a whole number of at least 1, not "two"/],
  [["--link-index", "index.json"], /--link-index must be FILE=URL/],
  [["--disable", "unknown-tags"], /--disable must be the code .*Did you mean "unknown-tag"\?/],
  [["--title"], /argument missing/],
])("refuses the flags %j", async (args, message) => {
  await expect(flagsOf(...args)).rejects.toThrow(message);
});

test("flags win over the configuration, whose paths count from its folder", () => {
  const cwd = folderWith({
    "lib/nldoc.config.json": `\ufeff{ "$schema": "x", "title": "A", "footer": "F", "css": "a.css", "inputs": ["src"] }`,
  });
  expect(settingsOf({ inputs: ["lib"], title: "B" }, cwd)).toMatchObject({
    title: "B",
    footer: "F",
    css: [join(cwd, "lib/a.css")],
    inputs: [join(cwd, "lib/src")],
  });
});

test.each([
  [{ titel: "x" }, /nldoc\.config\.json:1: unknown option "titel"\. Did you mean "title"\?/],
  [{ "max-depth": 2 }, /Did you mean "maxDepth"\?/],
  [{ noLoad: true }, /Did you mean "load"\?/],
  [{ constructor: 1 }, /unknown option "constructor"/],
  [{ toc: "no" }, /"toc" must be true or false, not "no"/],
  [{ css: ["a.css", 1] }, /"css" must be a path or a URL, not 1/],
  [{ maxDepth: 0 }, /"maxDepth" must be a whole number of at least 1/],
  [{ remoteRoot: "javascript:alert(1)" }, /must be an http or https URL/],
  [{ trust: true }, /"trust" cannot stand in a configuration file/],
  [[], /must be a JSON object/],
])("both the schema and nldoc refuse %j", (configuration, message) => {
  expect(new Ajv().validate(configurationSchema(), configuration)).toBe(false);
  expect(() => settingsOf({}, configured(configuration))).toThrow(message);
});

test("both the schema and nldoc accept a sound configuration", () => {
  const configuration = {
    format: "json",
    output: "-",
    css: ["https://example.org/a.css"],
    font: "Fira Sans",
    theme: "plain",
  };
  expect(new Ajv().validate(configurationSchema(), configuration)).toBe(true);
  expect(settingsOf({}, configured(configuration))).toMatchObject({ ...configuration, font: ["Fira Sans"] });
});

test.each([
  ['{\n  "title": "A",\n}\n', 3],
  ['{\n  "title": "A",\n  "footer": nope\n}\n', 3],
  ['{\n  "title":\n', 2],
])("names the line of a fault in the JSON %j", (json, line) => {
  expect(() => settingsOf({}, configured(json))).toThrow(`nldoc.config.json:${line}: this is not valid JSON`);
});

test.each([
  { output: "../site" },
  { output: ".git/hooks" },
  { output: "link/site" },
  { output: "dangling.html" },
  { inputs: ["../*.lsp"] },
  { css: ["/etc/hostname"] },
  { js: [".git/config"] },
  { font: ["../a.woff2"] },
  { theme: "link" },
  { templates: ".." },
  { staticFile: ["link/notes.md"] },
  { manual: "../manual.html" },
  { linkIndex: ["../index.json=https://example.org/"] },
])("a configuration cannot reach outside its project with %j", (configuration) => {
  const cwd = configured(configuration);
  const outside = folderWith();
  symlinkSync(outside, join(cwd, "link"));
  symlinkSync(join(outside, "new.html"), join(cwd, "dangling.html"));
  expect(() => settingsOf({}, cwd)).toThrow(/outside the project or hidden/);
});

test("a configuration in a code page that cannot be told is refused", () => {
  const cwd = folderWith({ "nldoc.config.json": Buffer.from('{\n"title": "\xbe\xbe\xb1\xe7\xba\xd3"}', "latin1") });
  expect(() => settingsOf({}, cwd)).toThrow(/nldoc\.config\.json:2: .*Save the file as UTF-8/);
});
