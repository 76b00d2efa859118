/** Something open that bytes are read from or written to. What is read passes through a buffer. */
export abstract class Channel {
  private buffer = "";
  private at = 0;

  /** The next bytes, or none at the end. The caller needs `wanted`; more may come where that does no harm. */
  protected abstract fetch(wanted: number, forLine: boolean): string;

  /** Whether all of it was written. */
  abstract write(bytes: string): boolean;

  /** The position, where there is such a thing. */
  tell(): number | undefined {
    return undefined;
  }

  /** Gives the new position. -1 is the end. */
  seek(_position: number): number | undefined {
    return undefined;
  }

  /** How many bytes were fetched and not yet read. */
  get buffered(): number {
    return this.buffer.length - this.at;
  }

  readByte(): number | undefined {
    return this.fill(1, false) ? this.buffer.charCodeAt(this.at++) : undefined;
  }

  /** At most `limit` bytes. A pipe gives what it has, and a file as much as there is. */
  read(limit: number): string {
    let bytes = "";
    while (bytes.length < limit && this.fill(limit - bytes.length, false)) {
      bytes += this.take(limit - bytes.length);
      if (this.tell() === undefined) break;
    }
    return bytes;
  }

  /** With its line feed, which the last line may lack. Empty at the end. */
  readLine(): string {
    let line = "";
    while (this.fill(1, true)) {
      const end = this.buffer.indexOf("\n", this.at);
      if (end >= 0) return line + this.take(end + 1 - this.at);
      line += this.take(this.buffered);
    }
    return line;
  }

  /** Up to the end of the first `ending`, but at most `limit` bytes. */
  readThrough(ending: string, limit: number): string {
    let bytes = "";
    let tail = "";
    while (bytes.length < limit && this.fill(1, false)) {
      const window = tail + this.buffer.slice(this.at, this.at + Math.min(limit - bytes.length, 256 + ending.length));
      const found = window.indexOf(ending);
      if (found >= 0) return bytes + this.take(found + ending.length - tail.length);
      bytes += this.take(window.length - tail.length);
      tail = window.slice(-ending.length);
    }
    return bytes;
  }

  protected discardBuffer(): void {
    this.buffer = "";
    this.at = 0;
  }

  private fill(wanted: number, forLine: boolean): boolean {
    if (this.at < this.buffer.length) return true;
    this.buffer = this.fetch(wanted, forLine);
    this.at = 0;
    return this.buffer !== "";
  }

  private take(limit: number): string {
    const bytes = this.buffer.slice(this.at, this.at + limit);
    this.at += bytes.length;
    return bytes;
  }
}

/** Reads a string as if it were a file. */
export class StringChannel extends Channel {
  private fetched = 0;

  constructor(private readonly content: string) {
    super();
  }

  protected fetch(): string {
    const rest = this.content.slice(this.fetched);
    this.fetched += rest.length;
    return rest;
  }

  write(): boolean {
    return false;
  }

  override tell(): number {
    return this.fetched - this.buffered;
  }

  override seek(position: number): number | undefined {
    if (position < -1) return undefined;
    this.discardBuffer();
    return (this.fetched = position < 0 ? this.content.length : position);
  }
}
