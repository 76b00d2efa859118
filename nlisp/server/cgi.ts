// Runs a CGI program. No shell sees any part of the request.
import { dirname } from "node:path";
import { percentDecode } from "../../interpreter/builtins/network/http/request.js";
import { fieldOf } from "../../interpreter/builtins/network/http/response.js";
import { decodeUtf8 } from "../../interpreter/bytes.js";
import type { RequestedFile } from "./folder.js";
import { HttpError, MAX_REQUEST_SIZE, type IncomingRequest } from "./request.js";

const TIME_LIMIT = 60_000;
/** The header's fields that a program is told of. With any field, a client could set HTTP_PROXY. */
const FIELDS = {
  HTTP_HOST: "host",
  HTTP_USER_AGENT: "user-agent",
  HTTP_COOKIE: "cookie",
  HTTP_AUTHORIZATION: "authorization",
};

export interface CgiOutput {
  status: string;
  /** The program's header and content. */
  rest: string;
}

export function isProgram({ name, real = "" }: RequestedFile): boolean {
  return [name, real].some((path) => /\.cgi$/i.test(path));
}

export function runProgram(
  { name, path }: RequestedFile,
  request: IncomingRequest,
  input: string,
  root: string,
): CgiOutput {
  // Every `nlisp -c` loads this file, and few run a program.
  const { spawnSync } = process.getBuiltinModule("node:child_process");
  const { stdout, error } = spawnSync(decodeUtf8(path), {
    cwd: decodeUtf8(dirname(path)),
    env: { ...process.env, ...variablesOf(request, root) },
    input: Buffer.from(input, "latin1"),
    stdio: ["pipe", "pipe", "inherit"],
    timeout: TIME_LIMIT,
    killSignal: "SIGKILL",
    maxBuffer: MAX_REQUEST_SIZE,
  });
  const { code } = (error ?? {}) as NodeJS.ErrnoException;
  // A program need not read its input.
  if (error && code !== "EPIPE") throw new HttpError(500, "CGI program failed", `${name} (${code})`);
  if (stdout.length === 0) throw new HttpError(500, "CGI program failed", `${name} (no output)`);
  return pageOf(stdout.toString("latin1"));
}

/** A variable without a value is not set. */
function variablesOf({ method, path, query, header }: IncomingRequest, root: string): NodeJS.ProcessEnv {
  const variables = [
    ["DOCUMENT_ROOT", root],
    ["SERVER_SOFTWARE", "newLISP/10.7.5"],
    ["REQUEST_METHOD", method],
    ["REQUEST_URI", percentDecode(path)],
    ["QUERY_STRING", query],
    ...Object.entries(FIELDS).map(([variable, field]) => [variable, fieldOf(header, field) ?? ""] as const),
    ["CONTENT_TYPE", fieldOf(header, "content-type")],
    ["CONTENT_LENGTH", fieldOf(header, "content-length")],
  ] as const;
  return Object.fromEntries(variables.map(([variable, value]) => [variable, value && decodeUtf8(value)]));
}

/** A first line `Status: 302 Found` sets the status. */
function pageOf(output: string): CgiOutput {
  const [line = "", status = "200 OK"] = /^Status: *(\d{3}[^\r\n]*)\r?\n/i.exec(output) ?? [];
  return { status, rest: output.slice(line.length) };
}
