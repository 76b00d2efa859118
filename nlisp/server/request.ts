// Reads an HTTP request, within limits.
import { fieldOf } from "../../interpreter/builtins/network/http/response.js";
import type { Connection } from "../session.js";

/** Of the first line and the header together. */
export const MAX_HEAD_SIZE = 2 ** 16;
/** Of a body, a command or the output of a CGI program. */
export const MAX_REQUEST_SIZE = 2 ** 26;

const METHODS = ["GET", "HEAD", "PUT", "POST", "DELETE"] as const;
/** Any method counts. Else a web page could have the browser send source to be evaluated, as the path of an OPTIONS. */
const REQUEST_LINE = /^(?:(?:GET|HEAD|PUT|POST|DELETE) \/|[A-Z-]+ \S+ HTTP\/\d)/;

export interface IncomingRequest {
  method: (typeof METHODS)[number];
  /** As it was sent, less the first slash. */
  path: string;
  query: string;
  header: string;
}

/** Becomes the response. */
export class HttpError {
  constructor(
    readonly status: number,
    readonly reason: string,
    readonly subject: string,
  ) {}
}

export function isHttpRequest(line: string): boolean {
  return REQUEST_LINE.test(line);
}

/** Reads the header that follows `line`. */
export function readRequest(line: string, { input }: Connection): IncomingRequest {
  if (line.length >= MAX_HEAD_SIZE) throw tooLarge(414, "Request line too long", MAX_HEAD_SIZE);
  if (!isHttpRequest(line)) throw new HttpError(400, "Bad request", "this server speaks only HTTP");
  let header = "";
  for (let field; !/^\r?\n$/.test(field ?? ""); header += field) {
    const room = MAX_HEAD_SIZE - line.length - header.length;
    field = input.readThrough("\n", room);
    if (field.endsWith("\n")) continue;
    // A first line alone is a whole request, as in HTTP 0.9.
    if (field === "" && header === "" && line.endsWith("\n")) break;
    if (field.length === room) throw tooLarge(431, "Header too large", MAX_HEAD_SIZE);
    throw new HttpError(400, "Bad request", "the header has no end");
  }
  const [, name = "", path = "", query = ""] = /^(\S+) ([^?\0- ]*)\??([^\0- ]*)/.exec(line) ?? [];
  const method = METHODS.find((known) => known === name);
  if (!method) throw new HttpError(501, "Method not implemented", name);
  if (!path.startsWith("/") || header.includes("\0")) throw new HttpError(400, "Bad request", path);
  return { method, path: path.slice(1), query, header };
}

export function readBody({ header }: IncomingRequest, connection: Connection, name: string): string {
  const length = fieldOf(header, "content-length")?.trim();
  if (length === undefined) throw new HttpError(411, "Length required for", name);
  if (!/^\d+$/.test(length)) throw new HttpError(400, "Bad request", "Content-length is no number");
  const size = Number(length);
  if (size > MAX_REQUEST_SIZE) throw tooLarge(413, "Content too large", MAX_REQUEST_SIZE);
  if (/^100-continue/i.test(fieldOf(header, "expect") ?? "")) connection.write("HTTP/1.1 100 Continue\r\n\r\n");
  let body = "";
  while (body.length < size) {
    const bytes = connection.input.read(size - body.length);
    if (bytes === "") throw new HttpError(400, "Bad request", "the content is shorter than its length");
    body += bytes;
  }
  return body;
}

function tooLarge(status: number, reason: string, limit: number): HttpError {
  return new HttpError(status, reason, `the limit is ${limit} bytes`);
}
