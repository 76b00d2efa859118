// One source file, read.
import { LineMap } from "../../interpreter/reader/syntax-tree.js";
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
  private readonly lines: LineMap;

  constructor(
    { file, text }: SourceFile,
    readonly language: "common-lisp" | "scheme",
    readonly report: Report,
  ) {
    const fits = text.length <= MAX_SOURCE_SIZE;
    if (!fits) report(warning("too-large", `this file is not read, because it is over ${MAX_MEGABYTES} MB`, { file }));
    this.file = file;
    this.text = fits ? text : "";
    this.lines = new LineMap(this.text);
    const { forms, comments, problems } = read(this.text, language);
    this.forms = forms;
    this.comments = comments;
    for (const { code, message, offset } of problems.slice(0, MAX_WARNINGS)) {
      report(warning(code, message, { file, ...this.lines.positionAt(offset) }));
    }
  }

  readonly warn: Warn = (code, message, line) => this.report(warning(code, message, { file: this.file, line }));

  lineAt(offset: number): number {
    return this.lines.lineAt(offset);
  }

  startOfLine(line: number): number {
    return this.lines.startOf(line);
  }

  columnAt(offset: number): number {
    return this.lines.positionAt(offset).column;
  }

  /** A remark that only `--verbose` shows. */
  note(code: DiagnosticCode, message: string, offset: number): void {
    this.report({ ...warning(code, message, { file: this.file, line: this.lineAt(offset) }), severity: "note" });
  }
}
