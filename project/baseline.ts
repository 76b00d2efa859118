// The baseline's file. Its paths count from its own folder, so that it serves a check of any part of the project.
import { dirname, resolve } from "node:path";
import { baselineOf, type KnownFinding } from "../checks/baseline.js";
import { type Diagnostic, UsageError } from "../model/diagnostics.js";
import type { ExtractedProject } from "./extraction/project.js";
import { readJsonFile } from "./json.js";
import type { Settings } from "./options/settings.js";
import { writeOutput } from "./output/destination.js";
import { portablePath, realPath, shownPath, statusOf } from "./paths.js";

const FORMAT = 1;

/** Undefined if there is none. */
export function readBaseline({ baseline: path, updateBaseline }: Settings): KnownFinding[] | undefined {
  if (path === undefined) {
    if (updateBaseline) throw new UsageError("--update-baseline needs a file to write. Name it with --baseline FILE.");
    return undefined;
  }
  if (!statusOf(path)) {
    if (updateBaseline) return [];
    throw new UsageError(`the baseline ${shownPath(path)} does not exist. --update-baseline writes it.`);
  }
  const { text, value, placeAt } = readJsonFile(path);
  if (text.trim() === "") return [];
  const { format, findings } = (value ?? {}) as { format?: unknown; findings?: unknown };
  if (format !== FORMAT || !Array.isArray(findings)) {
    throw new UsageError(
      `${placeAt(0)}this is no baseline of format ${FORMAT}. Name another file, or delete this one.`,
    );
  }
  const faulty = findings.findIndex((finding) => !isKnownFinding(finding));
  if (faulty < 0) return findings as KnownFinding[];
  const offset = [...text.matchAll(/^\s*\{\s*"(?!format)/gm)][faulty]?.index ?? 0;
  throw new UsageError(
    `${placeAt(offset)}finding ${faulty + 1} needs a "file", a "code", a "text" and a "count" above 0.`,
  );
}

function isKnownFinding(value: unknown): boolean {
  const { file, code, text, count } = (value ?? {}) as Partial<KnownFinding>;
  return [file, code, text].every((field) => typeof field === "string") && Number.isInteger(count) && count! > 0;
}

/** What the baseline knows of the files that were checked, with paths from the root. Updates it first, if asked to. */
export function applyBaseline(
  stored: KnownFinding[],
  faults: Diagnostic[],
  project: ExtractedProject,
  settings: Settings,
): KnownFinding[] {
  const folder = realPath(dirname(settings.baseline!));
  const root = realPath(project.root);
  const checked = new Set([...project.documentation.pages, ...faults].map(({ file }) => resolve(root, file)));
  const wasLookedFor = ({ file, code }: KnownFinding): boolean => {
    const path = resolve(folder, file);
    return (checked.has(path) || !statusOf(path)) && !(settings.examples === false && code.startsWith("example-"));
  };
  if (!settings.updateBaseline) return moved(stored.filter(wasLookedFor), folder, root);

  const kept = stored.filter((finding) => !wasLookedFor(finding));
  const files = [{ path: "baseline.json", content: formatBaseline(baselineOf(moved(faults, root, folder), kept)) }];
  const options = { format: "baseline", inputs: new Set(project.files), report: () => {} };
  writeOutput(files, { kind: "file", path: settings.baseline! }, options);
  return baselineOf(faults);
}

/** All that the baseline knows, with paths from `root`. */
export function knownFindings(root: string, settings: Settings): KnownFinding[] {
  const stored = readBaseline(settings);
  return stored ? moved(stored, realPath(dirname(settings.baseline!)), realPath(root)) : [];
}

function moved<Item extends { file: string }>(items: Item[], from: string, to: string): Item[] {
  return items.map((item) => ({ ...item, file: portablePath(to, resolve(from, item.file)) }));
}

/** One finding a line, so that changes merge. */
function formatBaseline(findings: KnownFinding[]): string {
  const rows = findings.map((finding) => `\n    ${JSON.stringify(finding)}`);
  return `{\n  "format": ${FORMAT},\n  "findings": [${rows.join(",")}\n  ]\n}\n`;
}
