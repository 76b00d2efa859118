// Where the built-ins that take a whole file find it: at a path, or at a URL.
import type { Interpreter } from "../../interpreter.js";
import type { Value } from "../../values.js";
import { isWebUrl } from "../network/http/request.js";
import { webFile } from "../network/web-files.js";

/** Each gives what the built-in of that purpose gives: nil for a failure. */
export interface Location {
  read(): Value;
  /** The content as a program, which a page that reports an error is not. */
  source(): string | null;
  write(content: string): Value;
  append(content: string): Value;
  delete(): Value;
}

/** The one place that knows the kinds of URL. `options` are the built-in's further arguments, such as a time-out. */
export function locate(lisp: Interpreter, name: string, options: readonly Value[] = []): Location {
  return isWebUrl(name) ? webFile(lisp, name, options) : localFile(lisp, name.replace(/^file:\/\//, ""));
}

function localFile({ host }: Interpreter, path: string): Location {
  const read = (): string | null => host.files.readFile(path) ?? null;
  return {
    read,
    source: read,
    write: (content) => (host.fileWriter().writeFile(path, content) ? content.length : null),
    append: (content) => (host.fileWriter().appendFile(path, content) ? content.length : null),
    delete: () => host.fileWriter().delete(path) || null,
  };
}
