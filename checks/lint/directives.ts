// Finds `; nldoc: ignore` comments that would ignore nothing.
import { DIAGNOSTIC_CODES } from "../../model/diagnostic-codes.js";
import type { Page } from "../../model/documentation.js";
import { nearestSpellings } from "../../model/spelling.js";
import { ignoresIn } from "../ignores.js";
import type { Fault } from "./rule.js";

const CODES: ReadonlySet<string> = new Set(DIAGNOSTIC_CODES);

export function unknownCodes({ source = "", kind }: Page): Fault[] {
  return ignoresIn(source, kind === "guide").flatMap(({ line, codes }) => {
    if (codes.length === 0) return [{ line, message: "this ignores nothing: add the code that ends the warning" }];
    // Plain words after a code give the reason.
    const unknown = codes.filter(
      (code, index) =>
        !CODES.has(code) && (index === 0 || (nearestSpellings(code, CODES, 1).length > 0 && code.includes("-"))),
    );
    return unknown.map((code) => {
      const [nearest] = nearestSpellings(code, CODES, 1);
      return {
        line,
        message: `${code} is no code of a finding: ${nearest ? `did you mean ${nearest}?` : "use the one that ends the warning"}`,
      };
    });
  });
}
