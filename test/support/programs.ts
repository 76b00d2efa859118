// Other programs that tests compare with or drive.
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "vitest";

/** Where Debian's newlisp package keeps its modules and its manuals. */
export const NEWLISP_MODULES = "/usr/share/newlisp/modules";
export const NEWLISP_DOCS = "/usr/share/doc/newlisp";

/** The full path of a program on the PATH. */
export function which(program) {
  return (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, program))
    .find((path) => existsSync(path));
}

/** Like `test`, for one that needs these programs or absolute paths. Without them it skips, or in CI fails. */
export function testWith(...needs) {
  const missing = needs.filter((need) => !(need.startsWith("/") ? existsSync(need) : which(need)));
  return (name, body) =>
    test(name, { tags: ["programs"] }, (context) => {
      if (missing.length === 0) return body(context);
      const reason = `not installed: ${missing.join(", ")}`;
      if (process.env.CI) throw new Error(reason);
      context.skip(reason);
    });
}
