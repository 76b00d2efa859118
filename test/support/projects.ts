// What the tests of the command line and the library share.
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";

/** A module with one documented function. */
export const moduleText = (name, description = "Does it.") =>
  `;; @module ${name}\n\n;; @syntax (${name} <x>)\n;; ${description}\n(define (${name} x) x)\n`;

/** The files below a folder, as path → text. */
export function filesIn(folder) {
  const paths = pathsBelow(folder).sort();
  return Object.fromEntries(paths.map((path) => [relative(folder, path), readFileSync(path, "utf8")]));
}

/** A recursive `readdirSync` follows links in some releases of Node. */
function pathsBelow(folder) {
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const path = join(folder, entry.name);
    return entry.isDirectory() ? pathsBelow(path) : entry.isFile() ? [path] : [];
  });
}

export const codesOf = ({ diagnostics }) => diagnostics.map(({ file, code }) => `${file} ${code}`);
