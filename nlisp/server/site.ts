// Answers HTTP requests from the folder that was the working directory when serving began.
import { extname } from "node:path";
import { fieldOf } from "../../interpreter/builtins/network/http/response.js";
import type { FileStatus } from "../../interpreter/hosts/files.js";
import type { Host } from "../../interpreter/hosts/host.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { mediaTypeOf } from "../../model/media-types.js";
import { Log } from "../log.js";
import type { Connection } from "../session.js";
import { isProgram, runProgram } from "./cgi.js";
import { findTarget, notFound, type RequestedFile } from "./folder.js";
import { HttpError, readBody, readRequest, type IncomingRequest } from "./request.js";

const OK = "200 OK";
const PIECE_SIZE = 2 ** 18;
/** Where newLISP answers with another type than the registered one. */
const OWN_MEDIA_TYPES: Record<string, string> = {
  ".avi": "video/x-msvideo",
  ".js": "application/javascript",
  ".wav": "audio/x-wav",
};

export class Site {
  private readonly host: Host;
  private readonly root: string | undefined;

  constructor(private readonly lisp: Interpreter) {
    this.host = lisp.host;
    this.root = lisp.host.files.realPath(".");
  }

  /** `line` is the request's first, and the rest is still to be read. */
  answer(line: string, connection: Connection, writable: boolean): void {
    this.lisp.extension(Log).detail(line);
    try {
      this.carryOut(readRequest(line, connection), connection, writable);
    } catch (thrown) {
      if (!(thrown instanceof HttpError)) throw thrown;
      const status = `${thrown.status} ${thrown.reason}`;
      const text = `ERR:${status}: ${thrown.subject}\r\n`;
      connection.write(this.head(status, text.length) + (line.startsWith("HEAD ") ? "" : text));
    }
  }

  private carryOut(request: IncomingRequest, connection: Connection, writable: boolean): void {
    const { host, root } = this;
    const { method, path } = request;
    const changes = method === "PUT" || method === "DELETE";
    if (changes && !writable) throw new HttpError(403, "Server in safe mode", path);
    if (root === undefined) throw notFound(path);
    const target = findTarget(host.files, root, path);
    const status = host.files.status(target.path, true);
    if (changes) {
      // Whoever could write a program could write anywhere.
      if (isProgram(target)) throw new HttpError(403, "CGI programs cannot be changed", target.name);
      const text = method === "PUT" ? this.store(target, status, request, connection) : this.delete(target);
      connection.write(this.head(OK, text.length) + text);
    } else if (!status || !isRegular(status)) throw notFound(target.name);
    else if (isProgram(target)) {
      const input = method === "POST" ? readBody(request, connection, target.name) : request.query;
      const page = runProgram(target, request, input, root);
      const rest = method === "HEAD" ? page.rest.replace(/(\n\r?\n)[^]*/, "$1") : page.rest;
      connection.write(this.opening(page.status) + rest);
    } else if (method === "POST") throw new HttpError(405, "Only CGI programs take a POST", target.name);
    else this.send(target, status.size, connection, method === "GET");
  }

  private send({ name, path }: RequestedFile, size: number, connection: Connection, withContent: boolean): void {
    const { files } = this.host;
    const handle = files.openToRead(path, true);
    if (handle === undefined) throw new HttpError(403, "Forbidden", name);
    try {
      let pending = this.head(OK, size, typeOfFile(name));
      let left = withContent ? size : 0;
      do {
        const bytes = files.channel(handle)!.read(Math.min(left, PIECE_SIZE));
        connection.write(pending + bytes);
        [pending, left] = ["", bytes === "" ? 0 : left - bytes.length];
      } while (left > 0);
    } finally {
      files.close(handle);
    }
  }

  /** The file stays as it is until all of the content has come. */
  private store(
    { name, path }: RequestedFile,
    old: FileStatus | undefined,
    request: IncomingRequest,
    connection: Connection,
  ): string {
    const content = readBody(request, connection, name);
    const write = /append/i.test(fieldOf(request.header, "pragma") ?? "") ? "appendFile" : "writeFile";
    const stored = (!old || isRegular(old)) && this.host.fileWriter()[write](path, content);
    if (!stored) throw new HttpError(500, "cannot create file", name);
    return `${content.length} bytes transferred for ${name}\r\n`;
  }

  private delete({ name, path }: RequestedFile): string {
    if (!this.host.fileWriter().delete(path)) throw new HttpError(500, "Could not delete", name);
    return "File deleted";
  }

  private head(status: string, size: number, type: string = "text/plain"): string {
    return `${this.opening(status)}Content-length: ${size}\r\nContent-type: ${type}\r\n\r\n`;
  }

  private opening(status: string): string {
    return `HTTP/1.0 ${status}\r\nServer: newLISP v.10705 (${this.host.system.osType})\r\n`;
  }
}

/** As in newLISP, a file of no known type is plain text, so a browser shows a `.lsp` file. */
function typeOfFile(name: string): string {
  const type = OWN_MEDIA_TYPES[extname(name).toLowerCase()] ?? mediaTypeOf(name);
  return type === "application/octet-stream" ? "text/plain" : type;
}

/** Opening a pipe or a device might never return. */
function isRegular({ mode }: FileStatus): boolean {
  return (mode & 0o170000) === 0o100000;
}
