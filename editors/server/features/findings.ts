// What is wrong in one file.
import { DiagnosticSeverity, DiagnosticTag, Range, type Diagnostic } from "vscode-languageserver";
import { matchBaseline } from "../../../checks/baseline.js";
import { withoutIgnored } from "../../../checks/ignores.js";
import { termOf } from "../../../extractor/newlisp/code/forms.js";
import { isBuiltin } from "../../../extractor/newlisp/references/builtin-names.js";
import { wantedDiagnostics } from "../../../project/output/publishing.js";
import type { SavedFinding } from "../building/saved.js";
import type { Document } from "../document.js";
import { spanOf } from "../references/search.js";
import { Namesakes } from "../references/symbols.js";
import { VisibleNames } from "../scope.js";
import type { Workspace } from "../workspace.js";
import { lintSource } from "./linting.js";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};

export function diagnosticsOf(source: Document, workspace: Workspace): Diagnostic[] {
  const { project, model, lines, text } = source;
  const linted = lintSource(source, workspace.sources());
  // A link or a name may lead to a file that is not read yet.
  const certain = workspace.isReading ? linted.filter(({ code }) => !code.startsWith("broken-")) : linted;
  const saved = savedFindingsOf(source).map(({ diagnostic }) => diagnostic);
  const found = wantedDiagnostics([...(model?.diagnostics ?? []), ...certain, ...saved], project.settings);
  const findings = withoutIgnored(found, text);
  const accepted = matchBaseline(findings, project.baseline?.filter(({ file }) => file === source.file) ?? []).known;
  const shown = findings.map((finding): Diagnostic => {
    const { line, column, code, message } = finding;
    // What the baseline accepts is no problem to list, but keeps its mark and its code actions.
    const severity = accepted.has(finding) ? DiagnosticSeverity.Hint : SEVERITIES[finding.severity];
    const content = lines[line - 1] ?? "";
    const start = Math.max(column - 1, content.search(/\S/));
    const range = Range.create(line - 1, start, line - 1, Math.max(start, content.trimEnd().length));
    return { range, severity, code, source: "nldoc", message };
  });
  return [...shown, ...deprecatedUses(source, workspace)];
}

/** Those of the last save. Each moves with its line, and goes once that has been changed. */
export function savedFindingsOf({ saved, lines }: Document): SavedFinding[] {
  return saved.findings.flatMap(({ diagnostic, correction }) => {
    const at = diagnostic.line - 1;
    const span = saved.lines.slice(at, at + 1 + Math.max(correction?.linesBelow ?? 0, 0));
    const startsAt = (line: number): boolean => span.every((text, below) => lines[line + below] === text);
    const starts = [at, at + lines.length - saved.lines.length].filter(startsAt);
    if (starts.length === 0) starts.push(...[...lines.keys()].filter(startsAt));
    const [nearest] = starts.sort((a, b) => Math.abs(a - at) - Math.abs(b - at));
    return nearest === undefined ? [] : { diagnostic: { ...diagnostic, line: nearest + 1 }, correction };
  });
}

/** Hints, which an editor strikes through. A definition is no use. */
function deprecatedUses(source: Document, workspace: Workspace): Diagnostic[] {
  const documents = new VisibleNames(source, workspace).documents();
  const deprecated = new Set(documents.flatMap(({ deprecated }) => deprecated.map(termOf)));
  const namesakes = new Map<string, Namesakes>();
  return source.occurrences.flatMap((occurrences) => {
    const { term, name, role, inDocs, starts } = occurrences;
    if (inDocs || role === "definition" || role === "data" || role === "assignment") return [];
    if (deprecated.has(term) && !namesakes.has(term)) namesakes.set(term, new Namesakes(term, documents));
    const meanings = namesakes.get(term)?.resolve(occurrences, source.path) ?? [];
    const isDeprecated = isBuiltin(name)
      ? workspace.installed.isDeprecated(name)
      : meanings.length > 0 && meanings.every(({ entry }) => entry.flags.includes("deprecated"));
    return (isDeprecated ? starts : []).map((start) => ({
      range: source.rangeOf(spanOf(occurrences, start)),
      severity: DiagnosticSeverity.Hint,
      tags: [DiagnosticTag.Deprecated],
      code: "deprecated-use",
      source: "nldoc",
      message: `${meanings[0]?.entry.name ?? name} is deprecated`,
    }));
  });
}
