import fc from "fast-check";
import { expect, test } from "vitest";
import { Highlighter } from "../../../emitters/html/highlight/index.js";
import { textOf } from "../../../model/prose.js";
import { elementsIn } from "./sample.js";

const LANGUAGES = ["newlisp", "common-lisp", "scheme", "autolisp"];
const linkName = (name, { context }) => (name === "f" ? { href: `#${context}`, builtin: false } : undefined);

/** Without a fence, the code is a whole file. */
function html(language, code, fence?) {
  const highlighter = new Highlighter({ page: { language }, linkName });
  return fence === undefined ? highlighter.source(code) : highlighter.html(code, undefined, fence);
}

/** Each marked token as `class:text`, or as `href:text` if it is a link. */
const marked = (language, code, fence?) =>
  elementsIn(`<pre>${html(language, code, fence)}</pre>`)
    .filter(({ tagName }) => tagName === "span" || tagName === "a")
    .map((token) => `${token.properties.href ?? token.properties.className}:${textOf(token)}`);

test.each([
  ["newlisp", '(if {a ; "b} 0x1F) # c', ["k:if", 's:{a ; "b}', "n:0x1F", "c:# c"]],
  ["newlisp", "[text]a\n(b[/text] 1.5e3", ["s:[text]a\n(b[/text]", "n:1.5e3"]],
  ["newlisp", "(context 'A) (f) (context MAIN) (f)", ["k:context", "#A:f", "k:context", "#undefined:f"]],
  ["newlisp", "(define (g (x f)) x) (define (h f) f)", ["k:define", "#undefined:f", "k:define"]],
  ["common-lisp", "#| a #| b |# ; |# (DEFUN x)", ["c:#| a #| b |# ; |#", "k:DEFUN"]],
  ["common-lisp", '(#\\( #\\; #\\" #\\Space 1/2)', ["n:#\\(", "n:#\\;", 'n:#\\"', "n:#\\Space", "n:1/2"]],
  ["common-lisp", "(in-package #:Pk) #'f `(,@f) :key", ["k:in-package", "n:#:Pk", "#pk:f", "#pk:f", "n::key"]],
  ["common-lisp", '|a ; "b| "c\\"d" 1+', ['s:"c\\"d"']],
  ["scheme", "(define x #t) ; {", ["k:define", "n:#t", "c:; {"]],
  ["autolisp", ";| a\nb |; 1", ["c:;| a\nb |;", "n:1"]],
])("%s: %j", (language, code, expected) => {
  expect(marked(language, code)).toEqual(expected);
});

test("a fence chooses the language, and an unknown one is shown plain", () => {
  expect(marked("newlisp", "#| a |# f", "scheme")).toEqual(["c:#| a |#"]);
  expect(html("newlisp", 'if (f < "1")', "cobol")).toBe("if (f &lt; &quot;1&quot;)");
});

test("highlighting any text keeps that text", () => {
  const piece = fc.constantFrom(..."()\"'`,@;#|\\{}[]:<>& \nf1é😀", "[text]", "<b>", "&lt;", "(define (g ", "#\\");
  const property = fc.property(fc.constantFrom(...LANGUAGES), fc.string({ unit: piece }), (language, code) => {
    expect(
      textOf(
        elementsIn(`<pre><code>${html(language, code, code.length % 2 ? "lisp" : undefined)}</code></pre>`, "pre")[0],
      ),
    ).toBe(code);
  });
  fc.assert(property, { seed: 1, numRuns: 600 });
});

test.each([
  ["sh", "ls $#a 'b' >c # it's", `ls $#a <span class="s">'b'</span> &gt;c <span class="c"># it's</span>`],
  ["C", "x1 < 2 /* & */", 'x1 &lt; <span class="n">2</span> <span class="c">/* &amp; */</span>'],
  ["unheard-of", "1 # <", "1 # &lt;"],
])("marks what it can in a %s block", (fence, code, expected) => {
  expect(html("newlisp", code, fence)).toBe(expected);
});

test.each([
  ["Use f if it is set (and not otherwise).", []],
  ["> (if f) (not f)\nnot found, or f", ["k:if", "#undefined:f", "k:not", "#undefined:f"]],
  ["Then:\n  '(and\n    f) → (and f)", ["k:and", "#undefined:f"]],
  ["f => what it holds\nf is a function", ["#undefined:f"]],
])("a block in prose has names only in its forms: %j", (code, expected) => {
  for (const language of ["newlisp", "scheme"]) expect(marked(language, code, "lisp")).toEqual(expected);
});
