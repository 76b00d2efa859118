import fc from "fast-check";
import { expect, test } from "vitest";
import { SearchIndex } from "../../../themes/script/search-index.js";
import { block, build, documentation, entry, p, page, words } from "./sample.js";

const says = (name, text, fields?) => block(entry(name, [p(text)], fields));
const MODEL = documentation([
  page("test/draw-test.lsp", [says("pie", "Tests a pie.")], { role: "test" }),
  page("canvas.lsp", [
    says("cv:pie", "Draws a slice.", { aliases: ["Paint:pie"] }),
    says("cv:line", "Draws a line.", { definition: { endLine: 1, parameters: ["thickness"] } }),
    says("cv:pie-check", "Checks it.", { flags: ["test"] }),
  ]),
  page("print.lsp", [says("ps:pie", "Prints a slice."), says("ps:copies", "How many.")], {}, { name: "PostScript" }),
  page("db/sqlite3.lsp", [
    says("sql3:open", "Opens a database.", { syntax: ["(sql3:open str-db-name)"] }),
    says("sql3:sql", "Runs a query with a parameter list.", { params: [{ name: "bindings", text: words("Values.") }] }),
    { type: "undocumented", entries: [entry("sql3:parameter-count")] },
  ]),
]);

const window = { nldocSearch: [] };
new Function("window", build(MODEL)["search/1.js"])(window);

function newIndex() {
  const index = new SearchIndex();
  for (const each of window.nldocSearch) index.add(each);
  return index;
}

const titles = (query, index = newIndex()) => index.search(query, 30).hits.map(({ title }) => title);

test.each([
  ["canvas pie", "cv:pie"],
  ["postscript pie", "ps:pie"],
  ["print.lsp pie", "ps:pie"],
  ["sqlite parameters", "sql3:sql"],
  ["queries", "sql3:sql"],
  ["str-db-name", "sql3:open"],
  ["bindings", "sql3:sql"],
  ["thickness", "cv:line"],
  ["paint:pie", "cv:pie"],
  ["how to open a database quickly", "sql3:open"],
])("%s finds %s first", (query, title) => {
  expect(titles(query)[0]).toBe(title);
});

test("more matching words come before a better match of one", () => {
  expect(titles("line draws slice").slice(0, 3)).toEqual(["cv:line", "cv:pie", "ps:pie"]);
  expect(titles("open runs query")).toEqual(["sql3:sql", "sql3:open"]);
});

test("tests come last, even with the very name", () => {
  expect(titles("pie")).toEqual(["cv:pie", "ps:pie", "ps:copies", "pie", "cv:pie-check"]);
});

test("what was typed before does not change the results", () => {
  const typed = fc.constantFrom("pies", "queries x", "sql3:parameters pie", "copies of lines", "class");
  const holds = (queries) => {
    const index = newIndex();
    for (const query of queries) {
      for (let end = 1; end <= query.length; end++) {
        expect(titles(query.slice(0, end), index)).toEqual(titles(query.slice(0, end)));
      }
    }
  };
  fc.assert(fc.property(fc.tuple(typed, typed), holds), { seed: 15, numRuns: 6 });
});
