// The formats that a build can write: the site, and those of the emitters' table.
import type { Emitter } from "../../emitters/emitter.js";
import * as table from "../../emitters/formats.js";
import type { HtmlOptions } from "../../emitters/html/options.js";

export type Format = "html" | table.Format;

export const FORMATS: readonly Format[] = [...new Set<Format>(["html", ...table.FORMATS])];

export async function loadEmitter(format: Format): Promise<Emitter<table.FormatOptions & HtmlOptions>> {
  return format === "html" ? (await import("../../emitters/html/index.js")).emitHtml : table.loadEmitter(format);
}
