import { expect, test } from "vitest";
import { matchingNames, search, unknownName } from "../../help/search.js";

const NAMES = ["*", "list", "list?", "net-send", "net-receive", "append", "Geo:area", "Box:area", "Box:volume"];

test.each([
  ["LIST", ["list", "list?"]],
  ["list?", ["list?"]],
  ["*", ["*"]],
  ["net-*", ["net-send", "net-receive"]],
  ["*end", ["net-send", "append"]],
  ["^(geo|net).*a", ["Geo:area"]],
  ["area box", ["Box:area"]],
  ["(", []],
])("the pattern %s", (pattern, expected) => {
  expect(matchingNames(NAMES, pattern)).toEqual(expected);
});

test("the name itself comes first, then documented names, other names, and matches in the text", () => {
  const listings = [
    { name: "parse", summary: "Reads.", words: "Reads XML." },
    { name: "xml-bare", summary: "", words: "" },
    { name: "xml-error", summary: "Tells.", words: "" },
    { name: "Web:xml", summary: "Writes.", words: "" },
    { name: "parse", summary: "Another.", words: "xml" },
  ];
  expect(search(listings, "xml")).toEqual([3, 2, 1, 0].map((index) => listings[index]));
});

test.each([
  ["apend", " Did you mean append?"],
  ["area", " Did you mean Geo:area or Box:area?"],
  ["volum", " Did you mean Box:volume?"],
  ["Geo:volume", " Did you mean Box:volume?"],
  ["net-", " Did you mean net-send or net-receive?"],
  ["zzz", ""],
])("suggestions for %s", (name, suggestion) => {
  expect(unknownName(name, NAMES)).toBe(`nothing is known as "${name}".${suggestion}`);
});

test("a wildcard finds names even where a text quotes it", () => {
  const listings = ["net-send", "net-error", "other"].map((name) => ({ name, summary: "", words: "" }));
  listings[1].words = "The last error of a net-* function.";
  expect(search(listings, "net-*")).toEqual(listings.slice(0, 2));
});
