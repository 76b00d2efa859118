// JUnit XML, which GitLab, Jenkins and most other CI services show as test results.
import { formatDiagnostic, withoutControls } from "../../model/diagnostics.js";
import { failureOf } from "../examples/results.js";
import type { Findings } from "../index.js";
import { coverageSentence } from "./wording.js";

interface TestCase {
  name: string;
  file?: string;
  line?: number;
  failure?: string;
  skipped?: string;
}

export function junitReport(findings: Findings): string {
  const suites = [
    suite("examples", exampleCases(findings)),
    suite("lint", lintCases(findings)),
    suite("coverage", [coverageCase(findings)]),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="nldoc">\n${suites.join("")}</testsuites>\n`;
}

function exampleCases({ examples }: Findings): TestCase[] {
  return examples.map((example) => {
    const { name, file, line, verdict } = example;
    const skipped = verdict.status === "skipped" ? verdict.reason : undefined;
    return { name: `${name}, ${file}:${line}`, file, line, failure: failureOf(example)?.message, skipped };
  });
}

function lintCases({ diagnostics }: Findings): TestCase[] {
  const faults = diagnostics.filter(({ severity }) => severity !== "note");
  if (faults.length === 0) return [{ name: "no warnings" }];
  return faults.map((fault) => ({
    name: `${fault.code}, ${fault.file}:${fault.line}`,
    file: fault.file,
    line: fault.line,
    failure: formatDiagnostic(fault),
  }));
}

function coverageCase(findings: Findings): TestCase {
  return { name: "coverage", failure: findings.coverage.sufficient ? undefined : coverageSentence(findings) };
}

function suite(name: string, cases: TestCase[]): string {
  const count = (field: "failure" | "skipped"): number => cases.filter((each) => each[field] !== undefined).length;
  const totals = attributes({ name, tests: cases.length, failures: count("failure"), skipped: count("skipped") });
  return `  <testsuite${totals}>\n${withUniqueNames(cases).map(testCase).join("")}  </testsuite>\n`;
}

/** GitLab keeps only one case of a name. */
function withUniqueNames(cases: TestCase[]): TestCase[] {
  const counts = new Map<string, number>();
  return cases.map((each) => {
    const count = (counts.get(each.name) ?? 0) + 1;
    counts.set(each.name, count);
    return count === 1 ? each : { ...each, name: `${each.name} (${count})` };
  });
}

function testCase({ name, file, line, failure, skipped }: TestCase): string {
  const opening = `    <testcase${attributes({ classname: file ?? "nldoc", name, file, line })}`;
  if (skipped !== undefined) return `${opening}><skipped${attributes({ message: skipped })}/></testcase>\n`;
  if (failure === undefined) return `${opening}/>\n`;
  return `${opening}><failure${attributes({ message: failure.split("\n")[0] })}>${escape(failure)}</failure></testcase>\n`;
}

function attributes(values: Record<string, string | number | undefined>): string {
  return Object.entries(values)
    .map(([name, value]) => (value === undefined ? "" : ` ${name}="${escape(String(value))}"`))
    .join("");
}

/** XML has no way at all to write control characters and non-characters. */
function escape(text: string): string {
  return withoutControls(text)
    .replace(/[\ufffe\uffff]/g, "\ufffd")
    .replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
