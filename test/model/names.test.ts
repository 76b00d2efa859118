import { expect, test } from "vitest";
import { inAnyContext, Names, spellingsOf, termOf } from "../../model/names.js";
import { block, entry, p, page, words } from "../emitters/html/sample.js";

const DOCUMENTED = [p("Does it.")];
const area = entry("Geo:area", DOCUMENTED, { aliases: ["G:area"], params: [{ name: "limit", text: words("Most.") }] });
const geo = page("geo.lsp", [
  block(area),
  block(entry("limit", DOCUMENTED, { kind: "variable" })),
  block(entry("count", [], { kind: "variable" })),
  block(entry("Geo:Geo"), entry("ps:ps")),
]);
const other = page("other.lsp", []);
const names = new Names({ pages: [geo, other] }, new Map([["map", "https://manual.example/#map"]]));
const linked = (name, scope) => {
  const target = names.link(name, scope);
  return target?.entry?.name ?? target;
};

test("a name is found by its full spelling, in its context, by an alias, and as a default functor", () => {
  expect(linked("Geo:area", { page: other })).toBe("Geo:area");
  expect(linked("area", { page: other, context: "Geo" })).toBe("Geo:area");
  expect(linked(":area", { page: other, context: "Geo" })).toBe("Geo:area");
  expect(linked("G:area", { page: other })).toBe("Geo:area");
  expect(linked("Geo", { page: other })).toBe("Geo:Geo");
  expect(linked("area", { page: other })).toBeUndefined();
  expect(linked("map", { page: other })).toBe("https://manual.example/#map");
});

test("a class's name means the class, unless only its constructor is documented", () => {
  const meaning = (ofClass, ofConstructor) => {
    const own = page("a.lsp", [block(entry("A", ofClass, { kind: "context" })), block(entry("A:A", ofConstructor))]);
    return new Names({ pages: [own] }).entry("A", { page: own }).entry.name;
  };
  expect([meaning(DOCUMENTED, DOCUMENTED), meaning([], []), meaning([], DOCUMENTED)]).toEqual(["A", "A", "A:A"]);
});

test("an entry's text links neither to itself nor from its parameters", () => {
  const scope = { page: geo, context: "Geo", subjects: [area] };
  expect([linked("area", scope), linked("limit", scope)]).toEqual([undefined, undefined]);
  expect(linked("limit", { page: geo })).toBe("limit");
});

test("a likely local is no link, though the name resolves", () => {
  expect([linked("count", { page: other }), linked("ps", { page: other })]).toEqual([undefined, undefined]);
  expect(names.entry("count", { page: other }).entry.name).toBe("count");
  expect(linked("limit", { page: geo, context: "Geo", inSource: true })).toBeUndefined();
});

test("the library's entry hides a test's of the same name", () => {
  const pages = [page("test.lsp", [block(entry("run"))], { role: "test" }), page("run.lsp", [block(entry("run"))])];
  expect(new Names({ pages }).entry("run", { page: other }).page.path).toBe("run.lsp");
});

test("spellings and terms", () => {
  expect(spellingsOf("MAIN:x", "newlisp", "Geo")).toEqual(["x:x", "x"]);
  expect(spellingsOf("Pkg::Name", "common-lisp", undefined)).toEqual(["pkg:name"]);
  expect(["Geo:area", ":area", "area", ":"].map(termOf)).toEqual(["area", "area", "area", ":"]);
  expect(inAnyContext(["A:x", "x", "B:x", "A:x", "B:ax"], ":x")).toEqual(["A:x", "B:x"]);
});
