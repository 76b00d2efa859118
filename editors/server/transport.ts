// Reads the protocol's messages from a stream. The library's reader never finds its way back after a broken header,
// and answers nothing to a broken body.
import type { Readable } from "node:stream";
import {
  AbstractMessageReader,
  Disposable,
  ErrorCodes,
  Message,
  type DataCallback,
  type MessageWriter,
  type ResponseMessage,
} from "vscode-languageserver/node.js";
import { Lifecycle } from "./lifecycle.js";

const MAX_MEGABYTES = 64;
const MAX_HEADER_BYTES = 1024;
const HEADER_END = "\r\n\r\n";
const LENGTH = /content-length: *(\d+) *\r\n/gi;

export class ForgivingReader extends AbstractMessageReader {
  readonly lifecycle = new Lifecycle((response) => this.respond(response));
  private chunks: Buffer[] = [];
  private size = 0;
  /** The length of the body whose header has been read. */
  private expected: number | undefined;

  constructor(
    private readonly input: Readable,
    private readonly writer: MessageWriter,
  ) {
    super();
  }

  listen(deliver: DataCallback): Disposable {
    const take = (chunk: Buffer): void => {
      this.chunks.push(chunk);
      this.size += chunk.length;
      for (let body; (body = this.nextBody());) this.handle(body, deliver);
    };
    this.input.on("data", take);
    return Disposable.create(() => this.input.off("data", take));
  }

  private nextBody(): Buffer | undefined {
    while (this.expected === undefined) {
      const end = this.joined().indexOf(HEADER_END);
      if (end < 0) return void this.take(Math.max(this.size - MAX_HEADER_BYTES, 0));
      // What is left of a broken message may stand before the header.
      const header = this.take(end + HEADER_END.length).subarray(-MAX_HEADER_BYTES);
      const length = Number([...header.toString("latin1").matchAll(LENGTH)].at(-1)?.[1]);
      if (length <= MAX_MEGABYTES * 1024 * 1024) this.expected = length;
      else this.refuse(ErrorCodes.ParseError, `a message needs a Content-Length of at most ${MAX_MEGABYTES} MB`);
    }
    if (this.size < this.expected) return undefined;
    const body = this.take(this.expected);
    this.expected = undefined;
    return body;
  }

  private handle(body: Buffer, deliver: DataCallback): void {
    let message: Message;
    try {
      message = JSON.parse(body.toString()) as Message;
    } catch {
      return this.refuse(ErrorCodes.ParseError, "this message is not valid JSON");
    }
    try {
      if (Message.isRequest(message) || Message.isNotification(message) || Message.isResponse(message)) {
        return this.lifecycle.admits(message) ? deliver(message) : undefined;
      }
    } catch {
      // The library looks into some messages at once, such as a cancellation, and trusts their shape.
    }
    this.refuse(ErrorCodes.InvalidRequest, "this is no request, notification or response of the protocol");
  }

  private refuse(code: number, message: string): void {
    this.respond({ jsonrpc: "2.0", id: null, error: { code, message } });
  }

  private respond(response: ResponseMessage): void {
    this.writer.write(response).catch((error: unknown) => this.fireError(error));
  }

  private joined(): Buffer {
    if (this.chunks.length !== 1) this.chunks = [Buffer.concat(this.chunks)];
    return this.chunks[0]!;
  }

  private take(length: number): Buffer {
    const all = this.joined();
    this.chunks = [all.subarray(length)];
    this.size -= length;
    return all.subarray(0, length);
  }
}
