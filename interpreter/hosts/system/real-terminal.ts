import { writeSync } from "node:fs";
import type { Terminal } from "./system.js";

const BUFFER_SIZE = 8192;

export class RealTerminal implements Terminal {
  private pending = "";

  write(bytes: string): void {
    this.pending += bytes;
    if (this.pending.length > BUFFER_SIZE) this.flush();
  }

  flush(): void {
    const buffer = Buffer.from(this.pending, "latin1");
    this.pending = "";
    for (let done = 0; done < buffer.length;) {
      try {
        done += writeSync(1, buffer, done);
      } catch (error) {
        if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      }
    }
  }
}
