// Files that a page loads only when the reader needs them. themes/script/site-files.ts is the other end.
import type { OutputFile } from "../emitter.js";
import { escapeHtml, scriptJson } from "./escape.js";

export interface LazyFile extends OutputFile {
  content: string;
}

export function lazyFile(path: string, value: unknown): LazyFile {
  return { path, content: `(window.nldocFiles ||= {})[${scriptJson(path)}] = ${scriptJson(value)};\n` };
}

/** For a site in one file. The browser neither parses nor runs such an element. */
export function embeddedHtml({ path, content }: LazyFile): string {
  // The replacement means the same to JavaScript, but does not end the element.
  const script = content.replace(/<(?=\/script|!--)/gi, "\\x3c");
  return `<script type="text/plain" data-file="${escapeHtml(path)}">${script}</script>\n`;
}
