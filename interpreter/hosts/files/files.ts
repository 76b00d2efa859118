/** Each method gives undefined where it fails. */
export interface FileReader {
  readFile(path: string): string | undefined;
}

export interface FileWriter {
  writeFile(path: string, content: string): boolean;
}
