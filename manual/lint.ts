// Finds the faults in a manual's own text.
import type { Element } from "hast";
import { Tokenizer } from "../interpreter/reader/tokenizer.js";
import type { DiagnosticCode } from "../model/diagnostic-codes.js";
import { type Diagnostic, warning } from "../model/diagnostics.js";
import { nearestSpellings } from "../model/spelling.js";
import { flowOf } from "./flow.js";
import type { Links } from "./links.js";
import { codeOf, countLineEnds, lineOf } from "./markup.js";
import { readSource } from "./source.js";

interface Finding {
  code: DiagnosticCode;
  message: string;
  line: number;
  column?: number;
}

/** Each suggestion looks at every anchor. */
const MAX_SUGGESTIONS = 50;
const CLOSERS: ReadonlyMap<string, string> = new Map([
  ["(", ")"],
  ["[", "]"],
]);

/** Broken links, unbalanced syntax lines, unbalanced examples and open strings, in the order of their lines. */
export function lintManual(bytes: Uint8Array, file: string): Diagnostic[] {
  const { document, elements, links, diagnostics } = readSource(bytes, file);
  const findings = [
    ...linkFaults(elements, links),
    ...flowOf(document, links).flatMap((item) =>
      item.type === "syntax" ? patternFaults(item.pattern, item.line) : [],
    ),
    ...elements.filter(({ tagName }) => tagName === "pre").flatMap(exampleFaults),
  ];
  return [...diagnostics, ...findings.map(({ code, message, ...at }) => warning(code, message, { file, ...at }))].sort(
    (a, b) => a.line - b.line,
  );
}

function linkFaults(elements: Element[], links: Links): Finding[] {
  let suggestions = 0;
  return elements.flatMap((link): Finding[] => {
    if (link.tagName !== "a" || link.properties.href === undefined) return [];
    const href = String(link.properties.href);
    const destination = links.follow(href);
    const at = { code: "broken-link" as const, line: lineOf(link), column: link.position?.start.column };
    if (destination.kind === "hashless")
      return [{ ...at, message: `the link "${href}" lacks its #; write "#${href}"` }];
    if (destination.kind !== "broken") return [];
    const [near] = suggestions++ < MAX_SUGGESTIONS ? nearestSpellings(destination.anchor, links.anchors, 1) : [];
    return [{ ...at, message: `the link "${href}" leads to no anchor${near ? `; did you mean "#${near}"?` : ""}` }];
  });
}

function patternFaults(pattern: string, line: number): Finding[] {
  const fault = bracketFault(pattern);
  return fault ? [{ code: "unbalanced-syntax", message: `the syntax line ${pattern} ${fault}`, line }] : [];
}

function bracketFault(pattern: string): string | undefined {
  const expected: string[] = [];
  for (const [bracket] of pattern.matchAll(/[()[\]]/g)) {
    const closer = CLOSERS.get(bracket);
    if (closer) expected.push(closer);
    else if (expected.at(-1) === bracket) expected.pop();
    else return expected.includes(bracket) && bracket === ")" ? 'lacks a "]"' : `has a "${bracket}" too many`;
  }
  return expected.length > 0 ? `lacks a "${expected.at(-1)}"` : undefined;
}

/** At most one for a block, since the first fault puts the rest out of step. */
function exampleFaults(pre: Element): Finding[] {
  const { code, line } = codeOf(pre);
  const fault = codeFault(code);
  if (!fault) return [];
  const { offset, ...finding } = fault;
  const start = code.lastIndexOf("\n", offset) + 1;
  const quoted = code
    .slice(start, start + 60)
    .split("\n")[0]!
    .trim();
  return [{ ...finding, message: `${finding.message}: ${quoted}`, line: line + countLineEnds(code.slice(0, offset)) }];
}

function codeFault(code: string): { code: DiagnosticCode; message: string; offset: number } | undefined {
  const open: number[] = [];
  let stray: number | undefined;
  let overrun: number | undefined;
  // In a block that shows usage, a `[` marks what is optional and does not start a symbol.
  const tokens = new Tokenizer(code.replace(/\[(?!\/?text\])/g, " "));
  for (let token = tokens.next(); token; token = tokens.next()) {
    const offset = token.start;
    // A missing quote makes every later one open where it should close, so blame the first that runs past its line.
    if (code[offset] === '"' && code.slice(offset, token.end).includes("\n")) overrun ??= offset;
    if (token.kind === "string" && token.unclosed) {
      const message = "this example has a string that is never closed";
      return { code: "open-string", message, offset: overrun ?? offset };
    }
    if (token.kind === "open") open.push(offset);
    if (token.kind === "close" && open.pop() === undefined) stray ??= offset;
  }
  const offset = stray ?? open[0];
  if (offset === undefined) return undefined;
  const fault = stray === undefined ? "lacks a closing parenthesis" : "has a closing parenthesis too many";
  return { code: "unbalanced-example", message: `this example ${fault}`, offset };
}
