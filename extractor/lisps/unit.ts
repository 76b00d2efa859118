// One source file, read.
import type { DiagnosticCode } from "../../model/diagnostic-codes.js";
import { warning, type Report } from "../../model/diagnostics.js";
import type { SourceFile } from "../../model/documentation.js";
import { Anchors } from "../anchors.js";
import type { Warn } from "../raw-doc.js";
import type { ListDatum } from "./datum.js";
import { read, type LispComment } from "./reader.js";

const MAX_MEGABYTES = 16;
export const MAX_SOURCE_SIZE = MAX_MEGABYTES << 20;
/** One slip can upset all that follows it. */
const MAX_WARNINGS = 10;

export class Unit {
  readonly file: string;
  readonly text: string;
  readonly forms: ListDatum;
  readonly comments: LispComment[];
  /** Those of its page. */
  readonly anchors = new Anchors();
  private readonly lineStarts = [0];

  constructor(
    { file, text }: SourceFile,
    readonly language: "common-lisp" | "scheme",
    readonly report: Report,
  ) {
    const fits = text.length <= MAX_SOURCE_SIZE;
    if (!fits) report(warning("too-large", `this file is not read, because it is over ${MAX_MEGABYTES} MB`, { file }));
    this.file = file;
    this.text = fits ? text : "";
    for (const { index } of this.text.matchAll(/\n/g)) this.lineStarts.push(index + 1);
    const { forms, comments, problems } = read(this.text, language);
    this.forms = forms;
    this.comments = comments;
    for (const { code, message, offset } of problems.slice(0, MAX_WARNINGS)) {
      report(warning(code, message, { file, line: this.lineAt(offset), column: this.columnAt(offset) }));
    }
  }

  readonly warn: Warn = (code, message, line) => this.report(warning(code, message, { file: this.file, line }));

  lineAt(offset: number): number {
    let [low, high] = [0, this.lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lineStarts[middle]! <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  }

  startOfLine(line: number): number {
    return this.lineStarts[line - 1]!;
  }

  columnAt(offset: number): number {
    return offset - this.startOfLine(this.lineAt(offset)) + 1;
  }

  /** A remark that only `--verbose` shows. */
  note(code: DiagnosticCode, message: string, offset: number): void {
    this.report({ ...warning(code, message, { file: this.file, line: this.lineAt(offset) }), severity: "note" });
  }
}
