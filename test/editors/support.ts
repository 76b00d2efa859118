import { join } from "node:path";
import { expect } from "vitest";
import { folderWith, nldoc } from "../support/commands.js";
import { NEWLISP_DOCS } from "../support/programs.js";

export const MANUAL = join(NEWLISP_DOCS, "newlisp_manual.html");

export const GEO = `;; @module geo
;; @description Shapes.
(context 'Geo)

;; @syntax (Geo:area <num-w> [<num-h>])
;; @param <num-w> The width.
;; @param <num-h> The height.
;; @return The area.
;; Measures a rectangle, in m².
;; @example
;; (Geo:area 2 3) => 6
(define (area w (h w)) (* w h))

(define (around w h) (* 2 (+ w h)))

(context MAIN)
`;

/** What the text of each name must hold, whichever client shows it. */
export const EXPECTED = [
  ["append", "(append list-1 [list-2 ... ])", /works with lists/],
  ["atom?", "(atom? exp)", /is an atom/],
  ["+", "(+ int-1 [int-2 ... ])", /sum of all/],
  ["Geo:area", "(Geo:area num-w [num-h])", /Measures a rectangle, in m²\./],
];

/** A home folder whose .nldoc has the manual and a library in each format, as docs/editors.md sets it up. */
export function homeWith(formats, files = {}) {
  const home = join(
    folderWith(Object.fromEntries(Object.entries({ "geo.lsp": GEO, ...files }).map(inHome))),
    "my home",
  );
  for (const format of formats) {
    const output = (name) => ["-f", format, "-o", join(".nldoc", name, format === "vim" ? "doc" : "")];
    expect(nldoc(["manual", MANUAL, ...output("manual")], { cwd: home }).status).toBe(0);
    expect(nldoc(["build", "geo.lsp", "--strict", ...output("geo")], { cwd: home }).status).toBe(0);
  }
  return home;
}

const inHome = ([path, content]) => [join("my home", path), content];
