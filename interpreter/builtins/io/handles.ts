// Opening files, and moving about in them.
import type { Builtins } from "../../builtin.js";
import type { OpenMode } from "../../hosts/files/files.js";
import type { Interpreter } from "../../interpreter.js";
import { asCount, asString, optional } from "../../unpack.js";
import { truth } from "../../values.js";
import { Devices } from "./devices.js";

const MODES: readonly OpenMode[] = ["read", "write", "update", "append"];

export const handles: Builtins = {
  open: {
    syntax: ["(open str-path-file str-access-mode [str-option])"],
    summary: "Opens a file to read, write, update or append, and gives its handle.",
    run([path, access, option], lisp) {
      const [name, letter] = [asString(path), asString(access)[0]];
      const blocking = !optional(option, asString, "").startsWith("n");
      const mode = MODES.find((known) => known[0] === letter);
      return (mode && open(lisp, name, mode, blocking)) ?? null;
    },
  },
  close: {
    syntax: ["(close int-file)"],
    summary: "Closes a handle. If it was the current device, the console is again.",
    run: ([handle], lisp) => truth(lisp.extension(Devices).close(asCount(handle))),
  },
  device: {
    syntax: ["(device [int-io-handle])"],
    summary: "Sets or gives the handle that print and read-line use. 0 is the console.",
    run([handle], lisp) {
      const devices = lisp.extension(Devices);
      return (devices.current = optional(handle, asCount, devices.current));
    },
  },
  seek: {
    syntax: ["(seek int-file [int-position])"],
    summary: "Sets or gives the position in a file. -1 is its end.",
    run([file, position], lisp) {
      const handle = asCount(file);
      if (handle === 0 && position === undefined) return -1;
      const channel = handle === 1 || handle === 2 ? undefined : lisp.extension(Devices).input(handle);
      return (position === undefined ? channel?.tell() : channel?.seek(asCount(position))) ?? null;
    },
  },
};

function open(lisp: Interpreter, path: string, mode: OpenMode, blocking: boolean): number | undefined {
  const { host } = lisp;
  if (mode !== "read") return host.fileWriter().open(path, mode, blocking);
  if (lisp.metered) lisp.spend((host.files.status(path, true)?.size ?? 0) >> 3);
  return host.files.openToRead(path, blocking);
}
