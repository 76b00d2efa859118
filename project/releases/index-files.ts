// Reads a release from a file that nldoc wrote: its index, as JSON or as an s-expression, or its whole model.
import { type Api, apiOf, apiOfIndex, type IndexedName } from "../../checks/diff/api.js";
import { parseSyntax, type SyntaxNode } from "../../interpreter/reader/syntax-tree.js";
import { decodeText } from "../../model/decoding.js";
import { UsageError } from "../../model/diagnostics.js";
import { type Documentation, MODEL_FORMAT } from "../../model/documentation.js";
import { entriesOf } from "../../model/entries.js";
import { shownPath } from "../paths.js";
import { readJsonFile } from "../json.js";
import { readNamedFile } from "../reading.js";

const REMEDY = "Make one with: nldoc build -f index -o index.json";

export function readIndexFile(path: string): { api: Api; version?: string } {
  const refusal = (cause: string): UsageError => new UsageError(`${shownPath(path)} ${cause}. ${REMEDY}`);
  const { format, entries, pages, project } = parse(path);
  if (typeof format === "number" && format > MODEL_FORMAT) {
    throw new UsageError(`${shownPath(path)} has format ${format}, which only a later release of nldoc can read.`);
  }
  if (Array.isArray(entries)) {
    const damaged = entries.findIndex((entry) => !isIndexedName(entry));
    if (damaged >= 0) throw refusal(`is damaged: entry ${damaged + 1} lacks a field, or has one of the wrong type`);
    return { api: apiOfIndex(entries) };
  }
  if (!Array.isArray(pages)) throw refusal("is not an index, or is cut short");
  try {
    return readModel({ pages, project } as Documentation);
  } catch {
    throw refusal("is damaged");
  }
}

function readModel(model: Documentation): { api: Api; version?: string } {
  const api = apiOf(model);
  if (!api.names.every(isIndexedName)) throw new TypeError();
  const isRelated = entriesOf(model).some(
    ({ entry, page }) => entry.usedBy ?? entry.parent ?? entry.aliases ?? page.loads,
  );
  const { version } = model.project;
  return { api: { ...api, isUnrelated: !isRelated }, version: isText(version) ? version : undefined };
}

function parse(path: string): Record<string, unknown> {
  const text = decodeText(readNamedFile(path)).trimStart();
  if (text.startsWith("{")) return Object(readJsonFile(path).value);
  try {
    const { forms, faults } = parseSyntax(text);
    const { format, entries } = faults.length === 0 ? objectOf(valueOf(forms[0]!)) : {};
    const records = (entries as unknown[]).map(objectOf);
    return { format, entries: records.map((record) => ({ ...record, source: objectOf(record.source) })) };
  } catch {
    return {};
  }
}

function valueOf(node: SyntaxNode): unknown {
  if (node.type === "list") return node.items.map(valueOf);
  if (node.type === "string") return node.value;
  return node.type === "number" ? Number(node.value) : node.type === "symbol" && node.value === "true";
}

function objectOf(pairs: unknown): Record<string, unknown> {
  return Object.fromEntries(pairs as [string, unknown][]);
}

function isIndexedName(value: unknown): value is IndexedName {
  const { name, kind, url, syntax, flags, source, aliases = [], parent = "", inheritedFrom = "" } = Object(value);
  const texts = [name, kind, url, parent, inheritedFrom, source?.file];
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every(isText);
  return texts.every(isText) && [syntax, flags, aliases].every(isList) && Number.isInteger(source.line);
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}
