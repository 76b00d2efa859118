import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { anchorsOf } from "../../manual/links.js";
import { elementsOf, examplesOf, summaryOf } from "../../model/prose.js";
import { NEWLISP_DOCS, testWith } from "../support/programs.js";
import { INSTALLED_MANUAL, entry, htmlOf, proseOf, read } from "./support.js";

const outlineOf = ({ body }) =>
  body.filter(({ type }) => type === "heading").map(({ depth, title, anchors }) => `${depth} ${title} #${anchors}`);

test("an entry has its patterns, marks, text, examples and see-also links", () => {
  const { page, entries, diagnostics } = read(
    `<a name="marks"></a><h1>Reference</h1>
    <a name="shakep"></a>
    <h2><span class="function">shake?</span>&nbsp;<a href="#marks">!</a> <font><a href="#marks">utf8</a></font></h2>
    <h4>syntax: (shake? <em>list</em>
      [<em>int-times</em>])<br/>syntax: (shake?) syntax: shake?</h4>
    <p>Shakes <em>list</em> <em>hard</em>. Unlike <a href="#rest">rest</a>, it moves.</p>
    <pre>(shake? '(1)) <span class=arw>&rarr;</span> true</pre>
    <h3>Gently</h3><h4>syntax: (shake? nil)</h4>
    <p>See also <a href="#stir">stir</a> and <a href="#marks">the marks</a>.</p>
    ${entry("stir", ["(stir)"])}${entry("rest", ["(rest)"])}`,
  );
  expect(diagnostics).toEqual([]);
  expect(page).toMatchObject({ kind: "manual", path: "newlisp_manual", file: "m.html" });
  const shake = entries.get("shake?");
  expect(shake).toMatchObject({
    kind: "builtin",
    anchors: ["shakep"],
    flags: ["destructive", "utf8"],
    syntax: ["(shake? list [int-times])", "(shake?)", "shake?", "(shake? nil)"],
    seeAlso: ["stir"],
    source: { file: "m.html", line: 3 },
  });
  expect(examplesOf(shake.description)).toEqual(["(shake? '(1)) → true"]);
  expect(htmlOf(shake.description)).toContain("<p>Shakes <var>list</var> <em>hard</em>.");
  expect(htmlOf(shake.description)).toContain("<h4>Gently</h4><h4><code>(shake? nil)</code></h4>");
});

test("names that share an entry have their own patterns, anchors and summaries", () => {
  const { entries, module } = read(`<a name="ops"></a><h2><span class="function">+, - ,!=</span></h2>
    <h4>syntax: (+ a)</h4><p>Adds.</p><h4>syntax: (- a)</h4><p>Takes away.</p>
    <h4>syntax: (!= a)</h4><p>Compares.</p><pre>(- 1)</pre>`);
  expect(module.body).toHaveLength(1);
  expect(
    [...entries.values()].map(({ name, anchors, syntax, description }) =>
      [name, anchors, syntax, summaryOf(description), examplesOf(description)].join(" | "),
    ),
  ).toEqual([
    "+ | ops | (+ a) | Adds. | (- 1)",
    "- | ops-2 | (- a) | Takes away. | (- 1)",
    "!= | ops-3 | (!= a) | Compares. | (- 1)",
  ]);
  expect(htmlOf(entries.get("+").description)).toContain("Compares.");
});

test("10.1: syntax in b, marks in the name's span, and a licence styled as a name", () => {
  const { entries, module } = read(`<h2><span class="function">put poke &nbsp;<a href="#x">!</a></span></h2>
    <b>syntax: (put <em>a</em>)</b><br><b>syntax: (poke <em>a</em>)</b> <br><p>Puts.</p>
    <h2><span class="function">GNU Some License</span></h2><h4>0. Terms</h4>`);
  expect([...entries.keys()]).toEqual(["put", "poke"]);
  expect(entries.get("poke")).toMatchObject({ syntax: ["(poke a)"], flags: ["destructive"] });
  expect(outlineOf(module)).toEqual(["2 GNU Some License #gnu-some-license", "3 0. Terms #terms"]);
});

test("9.x: upper-case tags, no marks, no span, and elements left open", () => {
  const { entries } = read(`<A NAME="one"></A><H2><FONT COLOR=red>one</FONT></H2>
    <B>syntax: (one <EM>x</EM>)</B><BR><P>First.<BLOCKQUOTE><PRE>(one 1)
    <A NAME="two"><H2>two</H2><B>syntax: (two)</B><P>Second.`);
  expect(entries.get("one")).toMatchObject({ anchors: ["one"], syntax: ["(one x)"], flags: [] });
  expect(examplesOf(entries.get("one").description)).toEqual(["(one 1)"]);
  expect(entries.get("two")).toMatchObject({ anchors: ["two"], syntax: ["(two)"] });
  expect(summaryOf(entries.get("two").description)).toBe("Second.");
});

test("a translation: both languages, repeated headings, and an h2 left open", () => {
  const { entries } = read(`${entry("one", ["(one x)"], "<p>First.</p>")}
    <h2><span class="function">one</span></h2><h4>構文：(one x)</h4><p>最初。<a href="#two">two</a>を参照。</p>
    <a name="two"></a><h2><span class="function">two</span>
    <b>syntax: (two)</b><p>二番目です。続き。</p>${entry("three", ["(three)"])}`);
  expect([...entries.values()].map(({ syntax }) => syntax)).toEqual([["(one x)"], ["(two)"], ["(three)"]]);
  expect(htmlOf(entries.get("one").description)).toBe('<p>First.</p><p>最初。<a href="#two">two</a>を参照。</p>');
  expect(entries.get("one").seeAlso).toEqual(["two"]);
  expect(summaryOf(entries.get("two").description)).toBe("二番目です。");
});

test("names such as constructor are names like any other", () => {
  const { entries } = read(entry("constructor", ["(constructor)"]) + entry("__proto__", ["(__proto__)"]));
  expect([...entries.keys()]).toEqual(["constructor", "__proto__"]);
});

test("groups and error tables", () => {
  const table = (...names) =>
    `<table>${names.map((name) => `<tr><td><a href="#${name}">${name}</a><td>does`).join("")}</table>`;
  const { module } = read(`<h2>Old</h2>${table("a")}
    <h2>Groups</h2><h3>First</h3>${table("a", "b")}<h3>Second</h3>${table("b")}
    ${entry("a", ["(a)"])}${entry("b", ["(b)"])}
    <h2>Errors</h2><table><tr><th>text<th>no<tr><td>too hot<td>1</table>
    <h2>Net errors</h2><table><tr><td>2<td>too far</table>
    <h2>Old errors</h2><pre>  too old   3\n\n  4 too new</pre>`);
  expect(module.groups).toEqual([
    { title: "First", names: ["a", "b"] },
    { title: "Second", names: ["b"] },
  ]);
  expect(module.errorTables.map(({ errors }) => errors.map(({ number, text }) => `${number}: ${text}`))).toEqual([
    ["1: too hot"],
    ["2: too far"],
    ["3: too old", "4: too new"],
  ]);
});

test("another page becomes chapters under its own name", () => {
  const { page, module } = read(
    `<h1>Tips</h1><table><tr><td><a name="old"></a><a name="new"></a><h2>Start</h2><h4>More</h4><h2 id="z">End</h2><h2>More</h2></table>`,
    "docs/Tips.html",
  );
  expect([page.path, module.name]).toEqual(["Tips", "Tips"]);
  expect(outlineOf(module)).toEqual(["2 Start #new,old", "3 More #more", "2 End #z", "2 More #more-2"]);
});

testWith(INSTALLED_MANUAL)("the installed manual gives its counts", () => {
  const { entries, module, diagnostics } = read(readFileSync(INSTALLED_MANUAL));
  const all = [...entries.values()];
  expect(diagnostics).toEqual([]);
  expect(module.body.filter(({ type }) => type === "entries")).toHaveLength(369);
  expect(all).toHaveLength(380);
  expect(all.flatMap(({ syntax }) => syntax)).toHaveLength(532);
  expect(module.groups).toHaveLength(21);
  expect(module.errorTables.map(({ errors }) => errors.length)).toEqual([76, 26]);
  expect(all.filter(({ description }) => summaryOf(description) === "")).toEqual([]);
  expect(entries.get("++")).toMatchObject({ anchors: ["inci"], flags: ["destructive", "bigint"] });
  expect(entries.has("if-not")).toBe(false);
});

function wordsIn(node) {
  if (node.type === "text") return node.value;
  if (node.tagName === "head") return "";
  const inner = node.children?.map(wordsIn).join("") ?? "";
  return /^(p|br|td|th|li|h\d|pre|center)$/.test(node.tagName) ? ` ${inner} ` : inner;
}

for (const name of ["newlisp_manual.html", "CodePatterns.html", "newLISPdoc.html"]) {
  testWith(`${NEWLISP_DOCS}/${name}`)(`${name} keeps every word, in order, and every anchor, once`, () => {
    const { module, document } = read(readFileSync(`${NEWLISP_DOCS}/${name}`), name);
    const kept = module.body.map((block) => {
      if (!block.entries) return block.title ?? wordsIn(block.prose);
      return wordsIn(block.entries[0].description);
    });
    // An entry's heading and syntax lines are data now, which other tests count.
    const moved = new Set(
      [module.name, "syntax"]
        .concat(module.body.flatMap((block) => block.entries ?? []).flatMap((e) => [e.name, ...e.flags, ...e.syntax]))
        .flatMap((text) => text.match(/\w+/g) ?? []),
    );
    const words = (text) => text.match(/\w+/g).filter((word) => !moved.has(word));
    expect(words(kept.join(" ")).join("\n")).toBe(words(wordsIn(document)).join("\n"));

    const anchors = [
      ...module.body.flatMap((block) => block.anchors ?? block.entries?.flatMap((e) => e.anchors) ?? []),
      ...proseOf(module).flatMap((prose) => elementsOf(prose).flatMap(anchorsOf)),
    ];
    expect(new Set(anchors).size).toBe(anchors.length);
    expect(
      elementsOf(document)
        .flatMap(anchorsOf)
        .filter((anchor) => !anchors.includes(anchor)),
    ).toEqual([]);
  });
}
