// Gets the files that a list of URLs names. One that fails costs a warning, and the others go on.
import { resolve } from "node:path";
import type { ReadableStream } from "node:stream/web";
import { fileURLToPath } from "node:url";
import { decodeText } from "../../model/decoding.js";
import { type Diagnostic, warning } from "../../model/diagnostics.js";
import { targetOf } from "../../model/urls.js";
import { portablePath } from "../paths.js";
import { MAX_FILE_BYTES, readBytes, readNamedFile, TooLargeError } from "../reading.js";
import type { Progress } from "../progress.js";
import { causeOf } from "../wording.js";
import type { Inputs, InputFile } from "./inputs.js";

const REQUESTS_AT_ONCE = 6;

/** `list` holds URLs with white space between them. Files count from `root`. */
export async function fetchInputs(list: string, root: string, timeout: number, progress: Progress): Promise<Inputs> {
  const urls = urlsIn(decodeText(readNamedFile(list)));
  const outcomes: (InputFile | Diagnostic)[] = [];
  const queue = urls.entries();
  const work = async (): Promise<void> => {
    for (const [index, [url, line]] of queue) {
      progress("Fetching file", index + 1, urls.length);
      outcomes[index] = await fetchSource(url, root, timeout).catch((error: unknown) => {
        const message = `${withoutCredentials(url)} is left out: ${failureOf(error, timeout)}`;
        return warning("unreachable-url", message, { file: list, line });
      });
    }
  };
  await Promise.all(Array.from({ length: REQUESTS_AT_ONCE }, work));
  return {
    root,
    sources: outcomes.filter((outcome) => "path" in outcome),
    folders: [],
    areFetched: true,
    guides: [],
    diagnostics: outcomes.filter((outcome) => "code" in outcome),
  };
}

/** Each URL once, with a line on which it stands. */
function urlsIn(text: string): [url: string, line: number][] {
  const found = text.split("\n").flatMap((line, index) => {
    const words = /^\s*[#;]/.test(line) ? [] : (line.match(/\S+/g) ?? []);
    return words.map((url) => [url, index + 1] as const);
  });
  return [...new Map(found)];
}

async function fetchSource(address: string, root: string, timeout: number): Promise<InputFile> {
  if (/^file:/i.test(address)) {
    // newLISP reads file://lib/x.lsp as a relative path.
    const isRelative = /^file:\/\/(?!\/|localhost\/)/i.test(address);
    const location = isRelative ? resolve(root, address.slice("file://".length)) : fileURLToPath(address);
    const file = portablePath(root, location);
    return { file, path: file, bytes: readBytes(location) };
  }
  if (!/^https?:\/\//i.test(address)) throw new Error("it is not an http, https or file URL");
  const url = new URL(address);
  const last = url.pathname.split("/").findLast((part) => part !== "") ?? url.hostname;
  const name = (targetOf("", `./${last}`)?.file ?? "").replace(/[/\\:*?"<>|\x00-\x1f]|^\.|^$/g, "_");
  const bytes = await download(url, timeout);
  return { file: name, path: name, bytes, download: withoutCredentials(url.href) };
}

async function download(url: URL, timeout: number): Promise<Uint8Array> {
  const credentials = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64");
  const response = await fetch(withoutCredentials(url.href), {
    signal: AbortSignal.timeout(timeout),
    headers: url.username ? { authorization: `Basic ${credentials}` } : {},
  });
  if (!response.ok) {
    await response.body?.cancel();
    throw new Error(`the server answered ${response.status} ${response.statusText}`);
  }
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body as ReadableStream<Uint8Array> | null) ?? []) {
    if ((size += chunk.length) > MAX_FILE_BYTES) throw new TooLargeError();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function withoutCredentials(url: string): string {
  return url.replace(/^(\w+:\/\/)[^/]*@/, "$1");
}

function failureOf(error: unknown, timeout: number): string {
  const { name, cause } = error as Error;
  return name === "TimeoutError" ? `it timed out after ${timeout} ms` : causeOf(cause ?? error);
}
