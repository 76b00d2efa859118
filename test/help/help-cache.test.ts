import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cacheFolder } from "../../project/cache/folder.js";
import { looseTopicOf } from "../../help/topics.js";
import { HelpCache } from "../../help/cache/help-cache.js";
import { createEntry } from "../../model/entries.js";
import { folderWith } from "../support/commands.js";

const topic = (name, fields = {}) =>
  looseTopicOf(
    createEntry({ name, kind: "function", anchors: [name], source: { file: "a.lsp", line: 1 }, ...fields }),
    "a",
  );

/** A cache that holds `topics`, and a way to ask it as a later process would. */
function cached(topics = [topic("f")], since = Infinity) {
  const [source, cache] = [folderWith({ "a.lsp": "1" }), folderWith()];
  new HelpCache("test", source, cache).put({ topics, paths: [source, join(source, "a.lsp")], since });
  const ask = (name) => new HelpCache("test", source, cache).get((known) => known.named(name));
  return { source, cache, ask, file: join(cache, readdirSync(cache)[0]) };
}

test("a later process finds every name, however it is spelt", () => {
  const names = ["f", "label", "listings", "__proto__", 'a"b', "a\nb", "a 1 2", "引数"];
  const { ask } = cached(names.map((name) => topic(name)));
  for (const name of names) expect(ask(name)).toEqual([topic(name)]);
  for (const name of ["a", "constructor", ""]) expect(ask(name)).toEqual([]);
});

test("the documented topic of a name comes first", () => {
  const { ask } = cached([topic("f"), topic("f", { documented: true })]);
  expect(ask("f").map(({ entry }) => entry.documented)).toEqual([true, false]);
});

test.each([
  ["changed", (source) => writeFileSync(join(source, "a.lsp"), "22")],
  ["removed", (source) => rmSync(join(source, "a.lsp"))],
  ["added", (source) => (writeFileSync(join(source, "b.lsp"), "2"), utimesSync(source, 1, 1))],
])("a file that is %s empties the cache", (_, change) => {
  const { source, ask } = cached();
  change(source);
  expect(ask("f")).toBeUndefined();
});

test("what changed while it was being read is not trusted", () => {
  expect(cached([topic("f")], Date.now()).ask("f")).toBeUndefined();
});

test("a damaged cache gives the right answer or none", () => {
  const { ask, file } = cached();
  const bytes = readFileSync(file);
  const damage = fc.tuple(fc.nat(bytes.length - 1), fc.integer({ min: 1, max: 255 }), fc.boolean());
  fc.assert(
    fc.property(damage, ([at, flip, isCut]) => {
      writeFileSync(file, isCut ? bytes.subarray(0, at) : Buffer.from(bytes).fill(bytes[at] ^ flip, at, at + 1));
      expect([undefined, [topic("f")]]).toContainEqual(ask("f"));
    }),
    { seed: 1, numRuns: 200 },
  );
});

test("a cache whose cache cannot be written answers from memory", () => {
  const folder = folderWith({ file: "" });
  const cache = new HelpCache("test", folder, join(folder, "file/cache"));
  cache.put({ topics: [topic("f")], paths: [], since: Infinity });
  expect(cache.get((known) => known.listings().map(({ name }) => name))).toEqual(["f"]);
});

test("writing removes old caches, and leaves no draft", () => {
  const cache = folderWith({ "old.help": "", "other.txt": "" });
  for (const name of readdirSync(cache)) utimesSync(join(cache, name), 1, 1);
  new HelpCache("test", "x", cache).put({ topics: [], paths: [], since: 0 });
  expect(readdirSync(cache).sort()).toEqual(["other.txt", expect.stringMatching(/^test-\w+\.help$/)]);
});

test("a folder in the place of the cache's file is left alone", () => {
  const { source, cache, file, ask } = cached();
  rmSync(file);
  mkdirSync(file);
  new HelpCache("test", source, cache).put({ topics: [], paths: [], since: 0 });
  expect(ask("f")).toBeUndefined();
  expect(readdirSync(cache)).toHaveLength(1);
});

test("the cache folder follows each system's custom", () => {
  expect(cacheFolder({ HOME: "/h" }, "linux")).toBe("/h/.cache/nldoc");
  expect(cacheFolder({ HOME: "/h", XDG_CACHE_HOME: "/c" }, "linux")).toBe("/c/nldoc");
  expect(cacheFolder({ HOME: "/h", XDG_CACHE_HOME: "relative" }, "darwin")).toBe("/h/Library/Caches/nldoc");
  expect(cacheFolder({ LOCALAPPDATA: "/l" }, "win32")).toBe("/l/nldoc/Cache");
  expect(cacheFolder({}, "linux")).toBeUndefined();
});
