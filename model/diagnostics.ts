// What nldoc has to say about its input.
import type { DiagnosticCode } from "./diagnostic-codes.js";

export interface Diagnostic {
  /** Notes are shown only under `--verbose`. */
  severity: "error" | "warning" | "note";
  /** Names the kind of finding, so that a configuration can turn it off: `unknown-tag`. */
  code: DiagnosticCode;
  /** What is wrong, and what to do. */
  message: string;
  file: string;
  /** Both count from 1; a column counts UTF-16 units. */
  line: number;
  column: number;
}

export type Report = (diagnostic: Diagnostic) => void;

export function warning(
  code: DiagnosticCode,
  message: string,
  at: { file: string; line?: number; column?: number },
): Diagnostic {
  return { severity: "warning", code, message, file: at.file, line: at.line ?? 1, column: at.column ?? 1 };
}

export function formatDiagnostic({ file, line, column, severity, message, code }: Diagnostic): string {
  // Lines of details may follow.
  const coded = message.replace(/\n(?= {2})|$/, (end) => ` [${code}]${end}`);
  return asLogLines(`${asOneLine(file)}:${line}:${column}: ${severity}: ${coded}`);
}

/** Keeps the line ends before indented lines, which are a message's own. Any other comes from a name. */
export function asLogLines(text: string): string {
  return text
    .split(/\n(?= {2})/)
    .map(asOneLine)
    .join("\n");
}

/** A line of a log. A CI service takes a line that starts with `::`, or holds `##[`, for a command. */
export function asOneLine(text: string): string {
  return withoutControls(text)
    .replace(/[\n\u2028\u2029]/g, "\\n")
    .replace(/^(?=\s*::)/, "./")
    .replace(/##(?=(vso)?\[)/g, "#\\#");
}

/** JSON that is safe for a terminal too: `JSON.stringify` escapes only the first 32 control characters. */
export function toJson(value: unknown, indent?: number): string {
  const escape = (character: string): string => `\\u00${character.charCodeAt(0).toString(16)}`;
  return JSON.stringify(value, undefined, indent).replace(/[\x7f-\x9f]/g, escape);
}

/** Makes a user's text safe for a terminal, where control characters would be commands. */
export function withoutControls(text: string): string {
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f]/g, "\ufffd");
}

/** Wrong usage, no input, or an input or output that cannot be opened. The message is all that a user needs. */
export class UsageError extends Error {
  override name = "UsageError";
}
