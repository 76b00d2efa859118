// From the path of a request to a file, which lies inside the server's folder.
import { dirname, isAbsolute, join, sep } from "node:path";
import { percentDecode } from "../../interpreter/builtins/network/http/request.js";
import type { FileReader } from "../../interpreter/hosts/files.js";
import { HttpError } from "./request.js";

export interface RequestedFile {
  name: string;
  /** Its last part may be a link. */
  path: string;
  /** Where that leads. Undefined if nothing is there yet. */
  real: string | undefined;
}

/** `root` is a real path. Links are followed as long as they stay inside it. */
export function findTarget(files: FileReader, root: string, requested: string): RequestedFile {
  const decoded = percentDecode(requested);
  const forbidden = new HttpError(403, "Forbidden", requested);
  if (/[\0-\x1f]/.test(decoded) || decoded.split(/[/\\]/).includes("..")) throw forbidden;
  const isInside = (real: string | undefined): boolean => `${real}${sep}`.startsWith(join(root, sep));

  const start = decoded.lastIndexOf("/") + 1;
  const written = join(decoded.slice(0, start), ".");
  // `GET //srv/www/a.txt` asks for an absolute path. One that lies elsewhere is taken from the root, like any other.
  const isWhole = isAbsolute(written) && isInside(files.realPath(written) ?? nearestFolder(files, written));
  const wanted = isWhole ? written : join(root, written);
  const folder = files.realPath(wanted);
  // Whether something exists behind a link that leads out is nobody's business either.
  if (!isInside(folder ?? nearestFolder(files, wanted))) throw forbidden;
  if (folder === undefined) throw notFound(decoded.slice(0, start - 1));

  const exists = (name: string): boolean => files.status(join(folder, name), false) !== undefined;
  const name = decoded.slice(start) || (exists("index.cgi") ? "index.cgi" : "index.html");
  const path = join(folder, name);
  const real = files.realPath(path);
  if (exists(name) && !isInside(real)) throw forbidden;
  return { name, path, real };
}

function nearestFolder(files: FileReader, path: string): string | undefined {
  let real: string | undefined;
  for (let at = path; real === undefined && at !== dirname(at); at = dirname(at)) real = files.realPath(dirname(at));
  return real;
}

export function notFound(name: string): HttpError {
  return new HttpError(404, "File or Directory not found", name);
}
