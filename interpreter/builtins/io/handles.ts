// Opening files, and moving about in them.
import type { Builtins } from "../../builtin.js";
import type { Channel } from "../../hosts/channel.js";
import type { OpenMode } from "../../hosts/files.js";
import type { Interpreter } from "../../interpreter.js";
import { asCount, asString, optional } from "../../unpack.js";
import { isTrue, truth } from "../../values.js";
import { asRegexOptions, RegexState } from "../strings/matching.js";
import { payForLongKey } from "../strings/search.js";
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
  search: {
    syntax: ["(search int-file str-search [bool-flag [regex-option]])"],
    summary:
      "Moves to the next occurrence of a string or pattern in a file, or with true past it, and gives the position.",
    run([handle, text, past, options], lisp) {
      const [channel, wanted] = [lisp.extension(Devices).input(asCount(handle)), asString(text)];
      const start = channel?.tell();
      if (!channel || start === undefined || wanted === "") return null;
      const find = options === undefined ? findText(lisp, wanted) : findPattern(lisp, wanted, asRegexOptions(options));
      const found = scan(channel, find, lisp);
      return (found && channel.seek(start + (isTrue(past) ? found.end : found.start))) ?? null;
    },
  },
};

type Finder = (text: string) => { start: number; end: number } | undefined;

function findText(lisp: Interpreter, wanted: string): Finder {
  return (text) => {
    payForLongKey(lisp, wanted, text);
    const start = text.indexOf(wanted);
    return start < 0 ? undefined : { start, end: start + wanted.length };
  };
}

function findPattern(lisp: Interpreter, pattern: string, options: number): Finder {
  const matcher = lisp.extension(RegexState);
  const regex = matcher.compile(pattern, options);
  return (text) => matcher.match(regex, text);
}

/** Looks at ever more of the file, until a match ends well before the end of that: more text could prolong one. */
function scan(channel: Channel, find: Finder, lisp: Interpreter): ReturnType<Finder> {
  for (let text = "", size = 1024; ; size *= 4) {
    text += channel.read(size - text.length);
    lisp.spend(text.length >> 3);
    const ended = text.length < size;
    // The last character may be cut short, which a UTF-8 pattern would refuse.
    const found = find(ended ? text : text.slice(0, -6) + text.slice(-6).replace(/[\xc0-\xff][\x80-\xbf]*$/, ""));
    if (ended || (found && found.end <= size / 2)) return found;
  }
}

function open(lisp: Interpreter, path: string, mode: OpenMode, blocking: boolean): number | undefined {
  const { host } = lisp;
  if (mode !== "read") return host.fileWriter().open(path, mode, blocking);
  if (lisp.metered) lisp.spend((host.files.status(path, true)?.size ?? 0) >> 3);
  return host.files.openToRead(path, blocking);
}
