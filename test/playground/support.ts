import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "vitest";
import { folderWith, nldoc } from "../support/commands.js";

/** Builds a project's site, and gives its folder and the URL of that. */
export function siteOf(files, flags = [], output = "site") {
  const cwd = folderWith(files);
  const { status, stderr } = nldoc(["build", "-o", output, ...flags], { cwd });
  expect(status, stderr).toBe(0);
  const path = join(cwd, output);
  return { path, url: pathToFileURL(path).href };
}

export const SHOP = {
  "lib/shop.lsp": `;; @module shop
;; @example
;; (set 'basket '(3 4))
(context 'Shop)
;; @syntax (Shop:total <prices>)
;; Adds the prices up.
;; @example
;; (Shop:total basket) => 7
(define (total prices) (apply + prices)) ; only in the source
`,
  "README.md": '```newlisp\n(Shop:total \'(1 2)) ; => 3\n(println "<b>hi</b>")\n(+ 1 1) ; => 3\n```\n',
};
