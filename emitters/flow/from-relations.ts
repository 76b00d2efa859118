// How entries relate to others, as blocks.
import { withoutControls } from "../../model/diagnostics.js";
import type { CallSite, Entry } from "../../model/documentation.js";
import { summaryOfEntry } from "../../model/entries.js";
import { addedIn, callsOf, callsTitle, type InheritedBlock, inheritedFlags, relationsOf } from "../relations.js";
import type { FlowBlock, TextSpan } from "./blocks.js";
import type { FlowContext } from "./from-prose.js";
import { label, paragraph } from "./labels.js";
import { span } from "./spans.js";

const LINE_BREAK: TextSpan = { text: "\n", styles: [] };

/** What ends an entry: its relations, a line each, and its calls. */
export function relationBlocks(entries: Entry[], context: FlowContext): FlowBlock[] {
  const lines = relationLines(entries, context);
  const calls = callsOf(entries);
  const blocks: FlowBlock[] = lines.length > 0 ? [paragraph(...joined(lines, LINE_BREAK))] : [];
  if (calls.length === 0) return blocks;
  const body = calls.flatMap((call) => callBlocks(call, context));
  return [...blocks, { type: "details", summary: callsTitle(calls), body }];
}

export function undocumentedBlock(entries: Entry[], context: FlowContext): FlowBlock {
  const notes = entries.map((entry) => joined(relationLines([entry], context), span(". ")));
  return { type: "undocumented", entries, notes };
}

export function inheritedBlocks(block: InheritedBlock, depth: number, context: FlowContext): FlowBlock[] {
  const { heir, ancestor, entries } = block;
  const noteOf = (entry: Entry): TextSpan[] => {
    const flags = inheritedFlags(entry);
    const words = [flags.length > 0 ? `(${flags.join(", ")})` : "", summaryOfEntry(entry), "See "].filter(Boolean);
    return [span(words.join(" ")), nameSpan(entry.inheritedFrom!, context.entryHref(entry.inheritedFrom!))];
  };
  const spans = [span(heir, "code"), span(" inherits from "), nameSpan(ancestor, context.entryHref(ancestor))];
  return [
    { type: "heading", depth, spans, anchors: [] },
    { type: "undocumented", entries, notes: entries.map(noteOf) },
  ];
}

function relationLines(entries: Entry[], context: FlowContext): TextSpan[][] {
  const lines = relationsOf(entries).map(({ label: title, names, more, isLinked }) => {
    const links = names.map(({ name, file }) => [nameSpan(name, isLinked ? context.entryHref(name, file) : undefined)]);
    return [label(title), span(" "), ...joined(links, span(", ")), ...(more > 0 ? [span(` and ${more} more`)] : [])];
  });
  for (const note of new Set(entries.flatMap(addedIn))) lines.push([span(note, "em")]);
  return lines;
}

function callBlocks({ caller, source, code }: CallSite, context: FlowContext): FlowBlock[] {
  const href = context.lineHref(source);
  const place: TextSpan = {
    ...span(`${source.file}:${source.line}`),
    link: href ? { href, implied: true } : undefined,
  };
  return [
    paragraph(place, ...(caller === undefined ? [] : [span(" in "), span(caller, "code")])),
    { type: "code", code: withoutControls(code).trimEnd(), language: context.language },
  ];
}

function nameSpan(name: string, href: string | undefined): TextSpan {
  return { ...span(name, "code"), link: href ? { href, implied: true } : undefined };
}

function joined(parts: TextSpan[][], between: TextSpan): TextSpan[] {
  return parts.flatMap((part, index) => (index === 0 ? part : [between, ...part]));
}
