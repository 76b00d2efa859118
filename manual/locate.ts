// Finds the installed manual. This module loads no parser, so that a look-up can use it cheaply.
import { statSync } from "node:fs";
import { posix, win32 } from "node:path";
import { UsageError } from "../model/diagnostics.js";

type Environment = Readonly<Record<string, string | undefined>>;

const MANUAL_FILE = "newlisp_manual.html";
const UNIX_PREFIXES = ["/usr/local", "/usr"];
/** Homebrew and MacPorts. */
const MACOS_PREFIXES = ["/opt/homebrew", "/opt/local"];

/** Where the manual may be, the likeliest first. */
export function manualLocations(env: Environment = process.env, platform: string = process.platform): string[] {
  const { join } = platform === "win32" ? win32 : posix;
  // `make install` puts the modules in share/newlisp and the manual in share/doc/newlisp.
  const own = env.NEWLISPDIR ? [".", "doc", "../doc/newlisp"].map((folder) => join(env.NEWLISPDIR!, folder)) : [];
  const usual = platform === "win32" ? windowsFolders(env) : unixFolders(env, platform);
  return [...new Set([...own, ...usual].map((folder) => join(folder, MANUAL_FILE)))];
}

/** The path of the installed manual, if there is one. */
export function findManual(locations: string[] = manualLocations()): string | undefined {
  return locations.find(isFile);
}

/** The path of the installed manual, or an error that says where it was looked for. */
export function requireManual(locations: string[] = manualLocations()): string {
  const found = findManual(locations);
  if (found !== undefined) return found;
  const places = locations.map((location) => `\n  ${location}`).join("");
  throw new UsageError(`cannot find the newLISP manual; name its file, or set NEWLISPDIR. Looked for:${places}`);
}

function windowsFolders(env: Environment): string[] {
  return [env.ProgramFiles ?? "C:\\Program Files", env["ProgramFiles(x86)"] ?? "C:\\Program Files (x86)"].map(
    (programs) => win32.join(programs, "newlisp"),
  );
}

function unixFolders(env: Environment, platform: string): string[] {
  const home = env.HOME ? [posix.join(env.HOME, ".local"), env.HOME] : [];
  const prefixes = [...(platform === "darwin" ? MACOS_PREFIXES : []), ...UNIX_PREFIXES, ...home];
  return prefixes.flatMap((prefix) => [`${prefix}/share/doc/newlisp`, `${prefix}/share/newlisp`]);
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
