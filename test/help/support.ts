import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

export const GEO = `;; @module geo
;; @description Shapes and their sizes.
(context 'Geo)

;; @syntax (Geo:area <num-w> [<num-h>])
;; @param <num-w> The width.
;; @return The area.
;; Measures a quadrangle.
;; @example
;; (Geo:area 2 3) => 6
(define (area w (h w))
  (* w h))

(context MAIN)
`;

/** An environment whose cache the tests of one file share. Call it at the top of the file. */
export function useCache() {
  const cache = mkdtempSync(join(tmpdir(), "nldoc-cache-"));
  afterAll(() => rmSync(cache, { recursive: true, force: true }));
  // An empty manual hides the installed one, so built-ins come from their declarations on every machine.
  writeFileSync(join(cache, "newlisp_manual.html"), "");
  return { XDG_CACHE_HOME: cache, NEWLISPDIR: cache };
}
