// Makes topics of the doc model.
import { basename, resolve } from "node:path";
import { indexRecord } from "../emitters/index-record.js";
import { entryText } from "../emitters/text/entry.js";
import { withoutControls } from "../model/diagnostics.js";
import type { Entry, Module, Page } from "../model/documentation.js";
import { createEntry, createModule, entriesOfModule, type PlacedEntry } from "../model/entries.js";
import { element, prose, summaryOf, text } from "../model/prose.js";
import { pageFile, urlOf } from "../model/urls.js";
import { paint } from "./colours.js";
import type { Topic } from "./topic.js";

export function topicOf(placed: PlacedEntry, path?: string, summary?: string): Topic {
  const { entry } = placed;
  const record = indexRecord(placed);
  const gist = summary ?? (record.summary || (record.returns && `Returns: ${record.returns}`));
  return { entry, record, path, summary: withoutControls(gist), text: entryText(entry, { paint }) };
}

/** The topic of an entry that stands on no page. */
export function looseTopicOf(entry: Entry, moduleName: string): Topic {
  const module = createModule({ name: moduleName });
  const page: Page = { kind: "module", path: "", file: "", language: "newlisp", modules: [module] };
  const topic = topicOf({ entry, module, page });
  return { ...topic, record: { ...topic.record, url: "" } };
}

/** Those of a whole project. What a class inherits has the place of the ancestor's definition. */
export function topicsOfProject(pages: readonly Page[], root: string): Topic[] {
  const topics = pages.flatMap((page) => topicsOfPage(page, resolve(root, page.file)));
  const named = new Map(topics.map((topic) => [topic.entry.name, topic]));
  return topics.map((topic) => {
    const origin = named.get(topic.entry.inheritedFrom ?? "");
    if (!origin) return topic;
    const { source, definition } = origin.entry;
    return { ...topic, path: origin.path, entry: { ...topic.entry, source, definition } };
  });
}

/** A topic for each entry of a source file and each alias, and an overview for each module's name and context. */
export function topicsOfPage(page: Page, path: string): Topic[] {
  return page.modules.flatMap((module) => {
    const entries = entriesOfModule(module);
    const overviews = overviewsOf(module, entries, page).map((entry, index) => {
      const topic = topicOf({ entry, module, page }, path);
      return { ...topic, record: { ...topic.record, url: urlOf(pageFile(page)) }, isAlias: index > 0 };
    });
    const own = entries.map((entry) => topicOf({ entry, module, page }, path));
    const aliases = own.flatMap((topic) =>
      (topic.entry.aliases ?? []).map((alias) => ({ ...topic, alias, isAlias: true })),
    );
    return [...own, ...aliases, ...overviews];
  });
}

export function overviewsOf(module: Module, entries: Entry[], { file }: Page): Entry[] {
  const opening = module.body[0]?.type === "prose" ? summaryOf(module.body[0].prose) : "";
  const about = module.description ? summaryOf(module.description) : opening;
  const names = new Set([
    module.name.replace(/\.lsp$/, ""),
    module.name,
    basename(file),
    ...(module.context ? [module.context] : []),
  ]);
  return [...names].map((name) =>
    createEntry({
      name,
      kind: name === module.context ? "context" : "module",
      anchors: [name],
      source: { file, line: 1 },
      documented: about !== "",
      description: prose(about === "" ? [] : [element("p", [text(about)])]),
      seeAlso: entries.filter((entry) => entry.documented || about === "").map((entry) => entry.name),
    }),
  );
}
