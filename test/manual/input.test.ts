import { expect, test } from "vitest";
import { readManual } from "../../manual/index.js";
import { MAX_BYTES, MAX_ELEMENTS } from "../../manual/limits.js";
import { UsageError } from "../../model/diagnostics.js";
import { cleaned, entry, read } from "./support.js";

const latin = (text) => Buffer.from(text, "latin1");

test.each([
  ["windows-1252", latin('<meta charset="windows-1252"><p>\x93caf\xe9\x94'), "“café”"],
  [
    "Shift JIS",
    latin('<meta http-equiv="Content-Type" content="text/html; charset=Shift_JIS"><p>\x93\xfa\x96\x7b'),
    "日本",
  ],
  ["EUC-JP", latin("<?xml version='1.0' encoding='EUC-JP'?><p>\xc6\xfc\xcb\xdc"), "日本"],
  ["UTF-16", Buffer.from("\ufeff<p>日本", "utf16le"), "日本"],
  ["an unknown charset", Buffer.from('<meta charset="martian"><p>é'), "é"],
])("decodes %s", (_, bytes, text) => {
  expect(cleaned(bytes)).toBe(`<p>${text}</p>`);
});

const PAGE = `<html><body>\n${entry("a", ["(a)"], "<pre>\n(a)\n</pre>")}${entry("b", ["(b)"])}</body></html>`;

test("line ends make no difference", () => {
  expect(read(PAGE.replaceAll("\n", "\r\n")).page).toEqual(read(PAGE).page);
});

test("a page cut anywhere converts as far as it goes, with a warning", () => {
  for (let end = PAGE.indexOf("<pre>"); end < PAGE.indexOf("</body>"); end++) {
    const { entries, diagnostics } = read(PAGE.slice(0, end));
    expect(entries.get("a").syntax).toEqual(["(a)"]);
    expect(diagnostics.map(({ code }) => code)).toEqual(["truncated"]);
  }
});

test("a comment that is never closed is reported at its line", () => {
  expect(read("<!-- a -->\n<p>b\n<!-- c").diagnostics).toMatchObject([{ code: "truncated", line: 3 }]);
});

test.each([
  ["an empty file", " \n", /m.html is empty/],
  ["a binary file", Buffer.from([137, 80, 78, 71, 0, 1, 2, 3]), /binary/],
  ["a huge file", Buffer.alloc(MAX_BYTES + 1, "a"), /limit of 8 MiB/],
  ["too many elements", "<br>".repeat(MAX_ELEMENTS + 1), /limit of 200000 elements/],
  ["deep nesting", `\n${"<div>".repeat(600)}`, /m.html:2: elements nest more than 512 deep/],
  ["endless nesting", "<div>".repeat(150_000), /nest more than 512 deep/],
])("refuses %s", (_, source, message) => {
  expect(() => read(source)).toThrow(message);
  expect(() => read(source)).toThrow(UsageError);
});

test("reads nesting just below the limit", () => {
  expect(cleaned("<ul><li>".repeat(250) + "deep")).toContain("<li>deep</li>");
});

test.each([
  ['<html lang="ja">', "ja"],
  ['<html xml:lang="pt-BR">', "pt-BR"],
  ['<meta http-equiv="Content-Language" content="de">', "de"],
  ['<html lang="no language">', undefined],
])("a page that opens with %s is in %s", (opening, lang) => {
  expect(readManual(new TextEncoder().encode(`${opening}<p>Text</p></html>`), "page.html").page.lang).toBe(lang);
});
