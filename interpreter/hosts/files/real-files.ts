import { readFileSync, writeFileSync } from "node:fs";
import type { FileReader, FileWriter } from "./files.js";

export class RealFiles implements FileReader, FileWriter {
  readFile(path: string): string | undefined {
    try {
      return readFileSync(Buffer.from(path, "latin1"), "latin1");
    } catch {
      return undefined;
    }
  }

  writeFile(path: string, content: string): boolean {
    try {
      writeFileSync(Buffer.from(path, "latin1"), content, "latin1");
      return true;
    } catch {
      return false;
    }
  }
}
