// Forms that never end, and what they work on.
import { readFileSync } from "node:fs";
import { join } from "node:path";

const read = (name) => readFileSync(join(import.meta.dirname, "../interpreter/endless", name), "latin1");

export const SET_UP = read("set-up.lsp");
export const FORMS = read("forms.lsp").match(/^\(.*/gm);
export const FILES = {
  "data.txt": "line of text\n".repeat(9999),
  "code.lsp": "; A comment.\n(define (g x) (+ x 1))\n".repeat(99),
};
