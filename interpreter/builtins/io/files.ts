// Whole files.
import type { Builtins } from "../../builtin.js";
import { elementAt } from "../../evaluator/indexing.js";
import { isFolder } from "../../hosts/files.js";
import { List } from "../../sequences.js";
import { asCount, asString } from "../../unpack.js";
import { isTrue, truth } from "../../values.js";
import { locate } from "./locations.js";

export const files: Builtins = {
  "read-file": {
    syntax: ["(read-file str-file-name)", "(read-file str-url [str-option] [int-timeout [str-header]])"],
    summary: "Gives the bytes of a file or URL.",
    run: ([name, ...options], lisp) => locate(lisp, asString(name), options).read(),
  },
  "write-file": {
    syntax: [
      "(write-file str-file-name str-buffer)",
      "(write-file str-url str-buffer [str-option] [int-timeout [str-header]])",
    ],
    summary: "Makes a string the content of a file or URL, and gives the number of bytes.",
    run: ([name, content, ...options], lisp) => locate(lisp, asString(name), options).write(asString(content)),
  },
  "append-file": {
    syntax: [
      "(append-file str-filename str-buffer)",
      "(append-file str-url str-buffer [str-option] [int-timeout [str-header]])",
    ],
    summary: "Adds a string to the end of a file or URL, and gives the number of bytes.",
    run: ([name, content, ...options], lisp) => locate(lisp, asString(name), options).append(asString(content)),
  },
  "delete-file": {
    syntax: ["(delete-file str-file-name)", "(delete-file str-url [str-option] [int-timeout [str-header]])"],
    summary: "Deletes a file or URL.",
    run: ([name, ...options], lisp) => locate(lisp, asString(name), options).delete(),
  },
  "copy-file": {
    syntax: ["(copy-file str-from-name str-to-name)"],
    summary: "Copies a file.",
    run: ([from, to], { host }) => truth(host.fileWriter().copy(asString(from), asString(to))),
  },
  "rename-file": {
    syntax: ["(rename-file str-path-old str-path-new)"],
    summary: "Renames or moves a file or directory.",
    run: ([from, to], { host }) => truth(host.fileWriter().rename(asString(from), asString(to))),
  },
  "file?": {
    syntax: ["(file? str-path-name [bool])"],
    summary: "Tells whether a path exists. With true it gives the path, unless that is a directory.",
    run([name, plain], { host }) {
      const path = asString(name);
      const status = host.files.status(path, true);
      if (!status) return null;
      return !isTrue(plain) || (isFolder(status) ? null : path);
    },
  },
  "file-info": {
    syntax: ["(file-info str-name [int-index [bool-flag]])"],
    summary: "Gives a file's size, mode, device, owner, group and three times, or one of them. True follows a link.",
    run([name, index, follow], { host }) {
      const status = host.files.status(asString(name), isTrue(follow));
      if (!status) return null;
      const { mode, device, user, group, accessed, modified, changed } = status;
      const { size } = host.files.status(asString(name), true) ?? status;
      const facts = new List([size, mode, device, user, group, accessed, modified, changed]);
      return index === undefined ? facts : elementAt(facts, [asCount(index)]);
    },
  },
};
