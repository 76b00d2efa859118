// How entries relate, as the templates `entry`, `undocumented`, `inherited` and `calls` see it.
import type { Entry } from "../../model/documentation.js";
import { callsOf, callsTitle, relationsOf, USED_BY } from "../relations.js";
import type { FactView } from "./entries.js";
import { escapeHtml } from "./escape.js";
import type { PageWriter } from "./page-writer.js";

export function relationFacts(entries: Entry[], { lookups }: PageWriter): FactView[] {
  return relationsOf(entries.map(withOtherNames)).map(({ label, names, more, isLinked }) => {
    const links = names.map(({ name, file }) => nameHtml(name, isLinked ? lookups.entryHref(name, file) : undefined));
    return { label, html: links.join(", ") + (more > 0 ? ` and ${more} more` : "") };
  });
}

/** A page heads an entry with its call pattern. Where that spells an alias, the entry's own name is the other one. */
function withOtherNames(entry: Entry): Entry {
  const { name, aliases, syntax } = entry;
  const shown = aliases && /^\(*([^\s()]*)/.exec(syntax[0] ?? "")![1]!;
  return shown && aliases.includes(shown)
    ? { ...entry, aliases: [name, ...aliases.filter((alias) => alias !== shown)] }
    : entry;
}

/** For a line in a list, where the callers are folded together with the calls. */
export function compactRelations(entry: Entry, writer: PageWriter): object {
  const facts = relationFacts([entry], writer);
  const usedBy = facts.find(({ label }) => label === USED_BY);
  const calls = callsView([entry], writer);
  return { facts: facts.filter((fact) => fact !== usedBy), uses: (usedBy ?? calls) && { usedBy, ...calls } };
}

/** The fields of `calls`, if there are any. */
export function callsView(entries: Entry[], writer: PageWriter): object | undefined {
  const calls = callsOf(entries);
  if (calls.length === 0) return undefined;
  const items = calls.map(({ caller, source: { file, line }, code }) => ({
    title: `${file}:${line}`,
    href: writer.fileLinks(file, `L${line}`)[0]?.href,
    caller,
    // The locals of another function are not known here, so no name is linked.
    code: writer.highlighter.unlinked(code),
  }));
  return { title: callsTitle(calls), items };
}

export function nameHtml(name: string, href: string | undefined): string {
  const code = `<code>${escapeHtml(name)}</code>`;
  return href === undefined ? code : `<a href="${escapeHtml(href)}">${code}</a>`;
}
