// Describes what a match gives, in the same words for our engines and for real newLISP.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Regex, RegexError, RegexOption } from "../../../interpreter/regex/index.js";

export const bytes = (text) => Buffer.from(text).toString("latin1");

/** "start+length" for each group, "-" for one that is not set; or "nil"; or the error. Lengths count characters. */
export function outcome({ pattern, subject, options = 0, start = 0 }, spend?) {
  const count = (text) => (options & RegexOption.utf8 ? text.replace(/[\x80-\xbf]/g, "") : text).length;
  // Counting characters, newLISP shows a group that is not set as an empty one at the start.
  const unset = options & RegexOption.utf8 ? "0+0" : "-";
  try {
    const match = new Regex(pattern, options).match(subject, start, spend);
    if (!match) return "nil";
    const starts = match.groupStarts();
    const describe = (text, i) => (text === undefined ? unset : `${count(subject.slice(0, starts[i]))}+${count(text)}`);
    return match.groups.map(describe).join(" ");
  } catch (error) {
    if (error instanceof RegexError) return error.message;
    throw error;
  }
}

/** Counting steps rules out JavaScript's engine. */
export const backtrackerOutcome = (example) => outcome(example, () => {});

const SHOW = String.raw`
(define (show pattern subject options start)
  (regex "forget the last pattern" "")
  (println (cond
    ((not (catch (regex pattern subject options start) 'found)) (first (parse found "\n")))
    ((nil? found) "nil")
    (true (join (map (fn (g) (if (< (g 1) 0) "-" (string (g 1) "+" (g 2)))) (explode found 3)) " ")))))
`;

const quote = (text) => `"${text.replace(/[^a-z]/g, (byte) => "\\" + String(byte.charCodeAt(0)).padStart(3, "0"))}"`;

/** The outcomes of all the examples, from one process unless it crashes, which some patterns make it do. */
export function newlispOutcomes(examples) {
  const calls = examples.map(
    ({ pattern, subject, options = 0, start = 0 }) => `(show ${quote(pattern)} ${quote(subject)} ${options} ${start})`,
  );
  const folder = mkdtempSync(join(tmpdir(), "regex-"));
  try {
    const script = join(folder, "examples.lsp");
    writeFileSync(script, `${SHOW}${calls.join("\n")}(exit)`);
    const { stdout, signal } = spawnSync("newlisp", ["-n", script], { encoding: "latin1" });
    const lines = stdout.split("\n").slice(0, -1);
    const outcomes = lines.map((line) => line.replace(/^ERR: .*? : "(.*)"$/, "$1").replaceAll("\\\\", "\\"));
    return signal ? [...outcomes, "crash", ...newlispOutcomes(examples.slice(lines.length + 1))] : outcomes;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
