// Runs pandoc over many documents at once.
import { spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PANDOC_BINARY_FORMATS } from "./formats.js";

/** Documents a process. Their names must fit on a command line. */
const BATCH_SIZE = process.platform === "win32" ? 2000 : 10_000;
const TIMEOUT_SECONDS = 60;

const FLAGS = [
  // No include directive reads a file, and nothing is fetched.
  "--sandbox",
  // Each document is parsed apart, so one that leaves a block open does not swallow the next.
  "--file-scope",
  "--reference-location=block",
  "--to=html",
  "--no-highlight",
  "--wrap=none",
  ...["+RTS", "-M1G", "-RTS"],
];

/** Only a document that is converted alone can show its title: in a batch, pandoc merges the metadata. */
const TITLED_TEMPLATE = "$if(title)$<h1>$title$</h1>\n$endif$$body$\n";

/** How a paragraph is written, in the formats where a bare word is none. */
const PARAGRAPHS = new Map<string, (word: string) => string>([
  ["docbook", (word) => `<para>${word}</para>`],
  ["jats", (word) => `<p>${word}</p>`],
  ["rtf", (word) => `{\\rtf1 ${word}\\par}`],
  ["pod", (word) => `=pod\n\n${word}\n`],
  ["t2t", (word) => `\n${word}\n`],
]);

export type PandocInput = string | Uint8Array;

/** `refusedFiles` are those that the document tried to include. */
export type Conversion = { html: string; refusedFiles: string[] } | { error: string };

/** Pandoc is missing, or can read nothing in this format. The message says so, and what to do. */
export class PandocUnusable extends Error {}

/** One conversion for each input. Text formats take one process, and a few more to single out a faulty document. */
export function convertWithPandoc(format: string, inputs: PandocInput[]): Conversion[] {
  const folder = mkdtempSync(join(tmpdir(), "nldoc-pandoc-"));
  try {
    const isBinary = PANDOC_BINARY_FORMATS.includes(format);
    const separator = `nldoc${randomUUID().replaceAll("-", "")}`;
    writeFileSync(join(folder, "template.html"), TITLED_TEMPLATE);
    writeFileSync(join(folder, "s"), `${PARAGRAPHS.get(format)?.(separator) ?? separator}\n`);
    const names = inputs.map((input, index) => {
      writeFileSync(join(folder, `${index}`), typeof input === "string" ? `${input}\n` : input);
      return `${index}`;
    });
    const size = isBinary ? 1 : BATCH_SIZE;
    const batches = Array.from({ length: Math.ceil(names.length / size) }, (_, i) =>
      names.slice(i * size, (i + 1) * size),
    );
    return batches.flatMap((batch) => convertBatch({ folder, format, separator }, batch));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

interface PandocSetup {
  folder: string;
  format: string;
  /** The word in the file `s`, which stands between the documents. */
  separator: string;
}

function convertBatch(setup: PandocSetup, names: string[]): Conversion[] {
  const { output, errors, failure } = runPandoc(setup, names.flatMap((name) => ["s", name]).slice(1));
  const parts = output.split(new RegExp(`(?:<p>)?${setup.separator}(?:</p>)?`));
  if (failure === undefined && parts.length === names.length) {
    const refused = refusedFilesIn(errors);
    return parts.map((html, index) => ({ html: html.trim(), refusedFiles: refused.get(names[index]!) ?? [] }));
  }
  if (names.length === 1) return [{ error: failure ?? "its output makes no sense" }];
  const half = names.length >> 1;
  return [names.slice(0, half), names.slice(half)].flatMap((part) => convertBatch(setup, part));
}

/** Pandoc's exit codes for a command line, a format and an extension that it does not know. */
const UNUSABLE = new Map([
  [2, "this pandoc cannot be kept from reading other files; install pandoc 2.15 or later"],
  [6, "this pandoc cannot be kept from reading other files; install pandoc 2.15 or later"],
  [21, "this pandoc does not read that format; install a newer one"],
  [23, "pandoc does not have that extension for the format; see pandoc --list-extensions"],
]);

function runPandoc(
  { folder, format }: PandocSetup,
  files: string[],
): { output: string; errors: string; failure?: string } {
  const titled = PANDOC_BINARY_FORMATS.includes(format) ? ["--template=template.html", "--metadata=pagetitle:-"] : [];
  const { error, status, stdout, stderr } = spawnSync("pandoc", [`--from=${format}`, ...FLAGS, ...titled, ...files], {
    cwd: folder,
    encoding: "utf8",
    timeout: TIMEOUT_SECONDS * 1000,
    killSignal: "SIGKILL",
    maxBuffer: 1 << 28,
  });
  const code = (error as NodeJS.ErrnoException | undefined)?.code;
  if (code === "ENOENT" || code === "EACCES") throw new PandocUnusable("pandoc is not installed; install it");
  if (code === "ETIMEDOUT") throw new PandocUnusable(`pandoc took more than ${TIMEOUT_SECONDS} seconds`);
  if (UNUSABLE.has(status!)) throw new PandocUnusable(UNUSABLE.get(status!));
  const failure = status === 0 ? undefined : (error?.message ?? stderr.replace(/\s+/g, " ").trim().slice(0, 200));
  return { output: stdout ?? "", errors: stderr ?? "", failure };
}

function refusedFilesIn(errors: string): Map<string, string[]> {
  const refused = new Map<string, string[]>();
  for (const [, file, name] of errors.matchAll(/Could not load include file (.{1,200}) at "?(\d+)"? /g)) {
    refused.set(name!, [...(refused.get(name!) ?? []), file!]);
  }
  return refused;
}
