// Reads an HTTP response as leniently as newLISP does, and keeps its text.
import { Channel } from "../../../hosts/channel.js";
import { NetFailure } from "../../../hosts/network.js";
import { MAX_ALLOCATION } from "../../../sequences.js";

export interface Head {
  /** With its line end. */
  statusLine: string;
  status: number;
  /** The lines after it, with the empty one. */
  header: string;
}

const MAX_HEADER_SIZE = 2 ** 20;
const MAX_LINE_SIZE = 4096;

/** The value of a header's field, whose name is given in lower case. */
export function fieldOf(header: string, name: string): string | undefined {
  const line = header.split("\n").find((candidate) => candidate.toLowerCase().startsWith(`${name}:`));
  return line?.slice(name.length + 1).replace(/^[ \t]+|\r$/g, "");
}

export class ResponseReader extends Channel {
  /** `next` gives the bytes as they come, and none at the end. */
  constructor(private readonly next: () => string) {
    super();
  }

  protected fetch(): string {
    return this.next();
  }

  write(): boolean {
    return false;
  }

  /** Passes over interim responses. */
  readHead(): Head {
    for (;;) {
      const statusLine = this.readThrough("\n", MAX_LINE_SIZE);
      const status = Number(/^HTTP\/\S+ +(\d+)/.exec(statusLine)?.[1]);
      if (!status) throw new NetFailure("HTTP no response from server");
      const header = this.readHeader();
      if (status >= 200) return { statusLine, status, header };
    }
  }

  /** What has come is kept if the server hangs up early, unless that is nothing. */
  readBody({ header }: Head, progress: (count: number) => void): string {
    let body = "";
    const take = (size: number): void => {
      for (let left = size, bytes; left > 0 && (bytes = this.read(left)) !== ""; left -= bytes.length) {
        if ((body += bytes).length > MAX_ALLOCATION) throw new NetFailure("HTTP transfer failed");
        progress(bytes.length);
      }
    };
    if (/chunked/i.test(fieldOf(header, "transfer-encoding") ?? "")) {
      for (let size = this.readChunkSize(true); size > 0; size = this.readChunkSize()) {
        take(size);
        this.readThrough("\n", MAX_LINE_SIZE);
      }
    } else {
      const length = parseInt(fieldOf(header, "content-length") ?? "", 10);
      take(length >= 0 ? length : Infinity);
      if (length > 0 && body === "") throw new NetFailure("HTTP not content");
    }
    return body;
  }

  private readHeader(): string {
    for (let header = ""; ;) {
      const line = this.readThrough("\n", MAX_HEADER_SIZE - header.length);
      if (!line.endsWith("\n")) throw new NetFailure("HTTP error in header");
      header += line;
      if (line === "\n" || line === "\r\n") return header;
    }
  }

  private readChunkSize(isFirst: boolean = false): number {
    const line = this.readThrough("\n", MAX_LINE_SIZE);
    if (isFirst && line === "") throw new NetFailure("HTTP not content");
    const size = parseInt(line, 16);
    if (!(size >= 0)) throw new NetFailure("HTTP error in chunked format");
    return size;
  }
}
