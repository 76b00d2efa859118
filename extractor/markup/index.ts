// The markups that `--markup` can name. Each is loaded only when it is asked for.
import { UsageError, type Diagnostic } from "../../model/diagnostics.js";
import { nearestSpellings } from "../../model/spelling.js";
import { newlispdoc, plain, type Markup } from "./markup.js";
import { PANDOC_TEXT_FORMATS } from "./formats.js";

export interface LoadedMarkup {
  name: string;
  markup: Markup;
  /**
   * Completes the prose that `markup` has returned so far: call it before that prose is read, as often as needed.
   * A warning that concerns all passages is given once, for `file`.
   */
  finish(file?: string): Diagnostic[];
}

const BUILT_IN = new Map<string, () => Promise<Markup>>([
  ["newlispdoc", async () => newlispdoc],
  ["plain", async () => plain],
  ["markdown", async () => (await import("./markdown.js")).markdown],
  ["gfm", async () => (await import("./markdown.js")).markdown],
  ["html", async () => (await import("./html.js")).html],
  ["texinfo", async () => (await import("./texinfo.js")).texinfo],
]);

const MARKUP_NAMES: readonly string[] = [...new Set([...BUILT_IN.keys(), ...PANDOC_TEXT_FORMATS])];

/** A format's name, and perhaps pandoc's extensions: `markdown+smart`. No path fits, which pandoc would run as Lua. */
const FORMAT = /^(\w+)(?:[+-]\w+)*$/;

export async function loadMarkup(name: string): Promise<LoadedMarkup> {
  const load = BUILT_IN.get(name);
  if (load) return { name, markup: await load(), finish: () => [] };
  if (PANDOC_TEXT_FORMATS.includes(FORMAT.exec(name)?.[1] ?? "")) {
    return (await import("./pandoc-markup.js")).pandocMarkup(name);
  }
  const [nearest] = nearestSpellings(name, MARKUP_NAMES);
  const advice = nearest ? `did you mean "${nearest}"?` : `use one of ${MARKUP_NAMES.join(", ")}`;
  throw new UsageError(`unknown markup "${name}"; ${advice}`);
}

/** Whether a markup is read without pandoc. */
export function isBuiltInMarkup(name: string): boolean {
  return BUILT_IN.has(name);
}
