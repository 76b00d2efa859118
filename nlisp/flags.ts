// The command's flags. They take effect one by one, in order with the files between them.
import { Net } from "../interpreter/builtins/network/state.js";
import { Exit, LispError } from "../interpreter/errors.js";
import type { Interpreter } from "../interpreter/interpreter.js";
import { Log } from "./log.js";
import { evaluateCommand } from "./session.js";
import { limitMemory } from "./set-up.js";

/** What the flags so far have settled. */
export interface Startup {
  readonly lisp: Interpreter;
  /** Undefined: only on a terminal. */
  prompts?: boolean;
  /** The port or path of a server, which takes the place of the session on standard input. */
  place?: string;
  /** Whether the server goes on after its first client. */
  daemon?: boolean;
  /** Where it listens. Undefined: on loopback. */
  address?: string;
  /** The milliseconds that a client may be silent. */
  timeout?: number;
  /** Answers only HTTP: any request, or those that change no file. */
  http?: "full" | "safe";
}

export interface Flag {
  name: string;
  /** What its values stand for. The first may be joined to the flag, as in `-s5000`. */
  parameters?: readonly string[];
  summary: string;
  /** Whether init.lsp is left out when this is the first argument. */
  skipsInit?: true;
  apply(startup: Startup, ...values: string[]): void | Promise<void>;
}

const LEAST_DEPTH = 1024;
export const FAILURE_STATUS = 255;

const FLAGS: readonly Flag[] = [
  { name: "-h", summary: "show this help", skipsInit: true, apply: ({ lisp }) => finish(lisp, usage()) },
  { name: "-v", summary: "show the version", apply: ({ lisp }) => finish(lisp, `${version(lisp)}.\n\n`) },
  { name: "-n", summary: "do not load init.lsp (must come first)", skipsInit: true, apply() {} },
  {
    name: "-s",
    parameters: ["depth"],
    summary: "let calls nest this deep (default: 2048)",
    apply: ({ lisp }, depth) => void (lisp.maxDepth = Math.max(leadingNumber(depth), LEAST_DEPTH)),
  },
  {
    name: "-m",
    parameters: ["megabytes"],
    summary: "limit the memory for cells",
    apply: ({ lisp }, megabytes) => limitMemory(lisp, Math.max(leadingNumber(megabytes), 1)),
  },
  {
    name: "-e",
    parameters: ["source"],
    summary: "evaluate, print each value, and exit",
    apply({ lisp }, source) {
      evaluateCommand(lisp, source);
      throw new Exit(0);
    },
  },
  {
    name: "-w",
    parameters: ["directory"],
    summary: "change the working directory",
    apply({ lisp }, folder) {
      if (!lisp.host.fileWriter().changeFolder(folder)) throw new LispError("no working directory found");
    },
  },
  {
    name: "-c",
    summary: "show no banner and no prompts, and answer HTTP too",
    apply: (startup) => void (startup.prompts = false),
  },
  { name: "-C", summary: "show prompts even without a terminal", apply: (startup) => void (startup.prompts = true) },
  {
    name: "-p",
    parameters: ["port"],
    summary: "serve one client on a port or Unix socket path",
    apply: (startup, place) => void Object.assign(startup, { place, daemon: false }),
  },
  {
    name: "-d",
    parameters: ["port"],
    summary: "serve one client after another",
    apply: (startup, place) => void Object.assign(startup, { place, daemon: true }),
  },
  {
    name: "--listen",
    parameters: ["address"],
    summary: "serve on this address (default: loopback)",
    apply: (startup, address) => void (startup.address = address.replace(/^=/, "")),
  },
  {
    name: "-t",
    parameters: ["microseconds"],
    summary: "hang up on a client that is silent this long",
    apply: (startup, time) => void (startup.timeout = Math.max(leadingNumber(time), 0) / 1000 || Infinity),
  },
  { name: "-http", summary: "answer only HTTP", apply: (startup) => void (startup.http ??= "full") },
  { name: "-http-safe", summary: "the same, without PUT and DELETE", apply: (startup) => void (startup.http = "safe") },
  { name: "-6", summary: "use IPv6", apply: ({ lisp }) => void (lisp.extension(Net).version = 6) },
  {
    name: "-l",
    parameters: ["file"],
    summary: "log connections and input",
    apply: ({ lisp }, path) => lisp.extension(Log).open(path, false),
  },
  {
    name: "-L",
    parameters: ["file"],
    summary: "log results and HTTP requests too",
    apply: ({ lisp }, path) => lisp.extension(Log).open(path, true),
  },
  {
    name: "-x",
    parameters: ["source", "target"],
    summary: "write one runnable file, and exit",
    skipsInit: true,
    async apply({ lisp }, source, target) {
      (await import("./linking.js")).link(lisp, source, target);
      throw new Exit(0);
    },
  },
];

export function findFlag(word: string): Flag | undefined {
  return FLAGS.find(({ name }) => name === word) ?? FLAGS.find((flag) => flag.parameters && word.startsWith(flag.name));
}

/** Takes the values of a flag, which was spelled `word`, off the front of `rest`. Undefined if some are missing. */
export function takeValues({ name, parameters = [] }: Flag, word: string, rest: string[]): string[] | undefined {
  const joined = word.length > name.length ? [word.slice(name.length)] : [];
  const values = [...joined, ...rest.splice(0, parameters.length - joined.length)];
  return values.length === parameters.length ? values : undefined;
}

/** The greatest depth that `-s` may ask for. The stack must be there before any file runs. */
export function stackWanted(args: readonly string[]): number {
  const depthAt = (word: string, index: number): number =>
    word.startsWith("-s") ? leadingNumber(word.slice(2) || (args[index + 1] ?? "")) : 0;
  return args.map(depthAt).reduce((most, depth) => Math.max(most, depth), 0);
}

/** A shebang line passes all of its flags as one word, so text may follow. */
export function leadingNumber(text: string): number {
  return parseInt(text, 10) || 0;
}

export function version({ host }: Interpreter): string {
  return `newLISP v.10.7.5 64-bit on ${host.system.osType} IPv4/6 UTF-8 libffi`;
}

function usage(): string {
  const rows = FLAGS.map(({ name, parameters = [], summary }) => {
    const spelling = [name, ...parameters.map((parameter) => `<${parameter}>`)].join(" ");
    return `  ${spelling.padEnd(22)}${summary}\n`;
  });
  return `usage: nlisp [file | url | option]...

Runs newLISP 10.7.5 programs. Files and options take effect in order, and then the prompt starts.

options:
${rows.join("")}`;
}

function finish(lisp: Interpreter, text: string): never {
  lisp.host.terminal.write(text);
  throw new Exit(0);
}
