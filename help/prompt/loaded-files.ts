// What the comments of loaded files say. A file is parsed when it is first asked about, and never evaluated again.
import { extractStatic } from "../../extractor/newlisp/static.js";
import { LiveDocumentation, type DocumentedFile } from "../../interpreter/builtins/core/documenting.js";
import { decodeUtf8, encodeUtf8, toByteArray } from "../../interpreter/bytes.js";
import type { Interpreter } from "../../interpreter/interpreter.js";
import { decodeText } from "../../model/decoding.js";
import type { Page } from "../../model/documentation.js";
import { entriesOfPage } from "../../model/entries.js";
import { topicsOfPage } from "../topics.js";
import { byName, type Topic } from "../topic.js";

export class LoadedFiles {
  private readonly parsed = new WeakMap<DocumentedFile, Map<string, Topic[]>>();

  constructor(private readonly lisp: Interpreter) {}

  /** The file that was loaded last comes first. */
  named(name: string): Topic[] {
    const term = encodeUtf8(name.slice(name.indexOf(":") + 1));
    return [...this.lisp.extension(LiveDocumentation).files.values()]
      .reverse()
      .filter((file) => this.parsed.has(file) || file.source.includes(term) || file.path.includes(term))
      .flatMap((file) => this.topicsOf(file).get(name) ?? []);
  }

  private topicsOf(file: DocumentedFile): Map<string, Topic[]> {
    let topics = this.parsed.get(file);
    if (topics) return topics;
    const path = decodeUtf8(file.path);
    const { page } = extractStatic({ file: path, text: decodeText(toByteArray(file.source)) });
    if (page && !file.context.isMain) moveInto(decodeUtf8(file.context.name), page);
    this.parsed.set(file, (topics = byName(page ? topicsOfPage(page, path) : [])));
    return topics;
  }
}

/** `(load file 'Context)` defines there what the file seems to define in MAIN. */
function moveInto(context: string, page: Page): void {
  for (const { entry } of entriesOfPage(page)) {
    if (entry.context !== undefined || entry.kind === "context") continue;
    const [own, full] = [entry.name, `${context}:${entry.name}`];
    const syntax = entry.syntax.map((pattern) => pattern.replace(`(${own}`, () => `(${full}`));
    Object.assign(entry, { name: full, context, syntax });
  }
}
