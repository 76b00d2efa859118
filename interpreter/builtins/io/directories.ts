// Directories and paths.
import type { Builtins } from "../../builtin.js";
import { isFolder } from "../../hosts/files.js";
import type { Host } from "../../hosts/host.js";
import { List } from "../../sequences.js";
import { asCount, asString, optional } from "../../unpack.js";
import { isTrue, truth } from "../../values.js";
import { asRegexOptions, RegexState } from "../strings/matching.js";

export const directories: Builtins = {
  directory: {
    syntax: ["(directory [str-path])", "(directory str-path str-pattern [regex-option])"],
    summary: "Lists the names in a directory, or those that match a pattern.",
    run([path, pattern, options], lisp) {
      const names = lisp.host.files.list(optional(path, asString, "."));
      if (!names || pattern === undefined) return names ? new List(names) : null;
      const matcher = lisp.extension(RegexState);
      const regex = matcher.compile(asString(pattern), optional(options, asRegexOptions, 0));
      lisp.spend(names.length);
      return new List(names.filter((name) => matcher.match(regex, name)));
    },
  },
  "directory?": {
    syntax: ["(directory? str-path)"],
    summary: "Tells whether a path names a directory.",
    run: ([path], { host }) => truth(isFolder(host.files.status(asString(path), true))),
  },
  "make-dir": {
    syntax: ["(make-dir str-dir-name [int-mode])"],
    summary: "Creates a directory.",
    run: ([path, mode], { host }) =>
      truth(host.fileWriter().makeFolder(asString(path), optional(mode, asCount, 0o777))),
  },
  "remove-dir": {
    syntax: ["(remove-dir str-path)"],
    summary: "Removes an empty directory.",
    run: ([path], { host }) => truth(host.fileWriter().removeFolder(asString(path))),
  },
  "change-dir": {
    syntax: ["(change-dir str-path)"],
    summary: "Changes the working directory.",
    run: ([path], { host }) => truth(host.fileWriter().changeFolder(asString(path))),
  },
  "real-path": {
    syntax: ["(real-path [str-path])", "(real-path str-exec-name true)"],
    summary: "Gives a path in full and without links; with true, where a program is found in PATH.",
    run([path, isProgram], { host }) {
      const name = optional(path, asString, ".");
      return (isTrue(isProgram) ? findProgram(host, name) : host.files.realPath(name)) ?? null;
    },
  },
};

function findProgram({ system, files }: Host, name: string): string | undefined {
  const onWindows = system.osType === "Windows";
  const folders = system.variable("PATH")?.split(onWindows ? ";" : ":") ?? [];
  const candidates = name.includes("/") ? [name] : folders.map((folder) => `${folder || "."}/${name}`);
  return candidates.find((path) => {
    const status = files.status(path, true);
    return status && !isFolder(status) && (onWindows || (status.mode & 0o111) !== 0);
  });
}
