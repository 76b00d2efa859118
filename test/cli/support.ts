// What the tests of the command line and the library share.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

/** A module with one documented function. */
export const moduleText = (name, description = "Does it.") =>
  `;; @module ${name}\n\n;; @syntax (${name} <x>)\n;; ${description}\n(define (${name} x) x)\n`;

/** The files below a folder, as path → text. */
export function filesIn(folder) {
  const paths = readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ file, code }) => `${file} ${code}`);
