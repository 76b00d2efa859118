// Reads the built-ins and the standard modules.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { extractFile } from "../extractor/newlisp/index.js";
import { BUILTINS, FALLBACKS } from "../interpreter/builtins/index.js";
import { readManual } from "../manual/index.js";
import { decodeText } from "../model/decoding.js";
import { createEntry, entriesOfPage } from "../model/entries.js";
import { element, prose, summaryOf, text } from "../model/prose.js";
import type { Installation } from "./installation.js";
import { looseTopicOf, topicOf, topicsOfPage } from "./topics.js";
import { PREDEFINED, type Summaries } from "./predefined.js";
import { PROMPT_HELP } from "./prompt/fallbacks.js";
import type { HelpData } from "./cache/help-cache.js";
import type { Topic } from "./topic.js";

/** From the manual, and from their declarations where that is missing or silent. */
export function readBuiltins({ manual }: Installation): HelpData {
  const since = Date.now();
  const declared = new Map(declaredTopics(BUILTINS).map((topic) => [topic.entry.name, topic]));
  const described = manual === undefined ? [] : orNothing(() => manualTopics(manual, declared));
  for (const { entry } of described) declared.delete(entry.name);
  return { topics: [...described, ...declared.values()], paths: manual === undefined ? [] : [manual], since };
}

/** With them come `def`, `help` and the other names that a project's own names take precedence over. */
export function readStandardModules({ modules }: Installation): HelpData {
  const since = Date.now();
  const files = orNothing(() => readdirSync(modules))
    .filter((name) => name.endsWith(".lsp"))
    .sort();
  const topics = files.flatMap((file) => orNothing(() => moduleTopics(modules, file)));
  const paths = [modules, ...files.map((file) => join(modules, file))];
  return { topics: [...declaredTopics({ ...FALLBACKS, ...PROMPT_HELP, ...PREDEFINED }), ...topics], paths, since };
}

function manualTopics(path: string, declared: ReadonlyMap<string, Topic>): Topic[] {
  const { page } = readManual(readFileSync(path), basename(path));
  const blocks = page.modules.flatMap(({ body }) => body);
  const sharing = new Set(
    blocks.flatMap((block) => ("entries" in block && block.entries.length > 1 ? block.entries : [])),
  );
  return entriesOfPage(page).map((placed) => {
    // Such a first sentence is about another built-in, or about one call pattern of several.
    const misleads = sharing.has(placed.entry) || /\bfirst (form|syntax)/.test(summaryOf(placed.entry.description));
    return topicOf(placed, path, misleads ? declared.get(placed.entry.name)?.record.summary : undefined);
  });
}

function declaredTopics(builtins: Summaries): Topic[] {
  return Object.entries(builtins).flatMap(([ownName, { syntax, summary, aliases = [] }]) =>
    [ownName, ...aliases].map((name) => {
      const own = syntax.filter((pattern) => pattern.split(/[ )]/)[0] === `(${name}`);
      const entry = createEntry({
        name,
        kind: "builtin",
        anchors: [name],
        source: { file: "", line: 1 },
        documented: true,
        syntax: own.length > 0 ? own : syntax.map((pattern) => pattern.replace(ownName, () => name)),
        description: prose([element("p", [text(summary)])]),
        seeAlso: [ownName, ...aliases].filter((other) => other !== name),
      });
      return looseTopicOf(entry, "newLISP");
    }),
  );
}

function moduleTopics(root: string, file: string): Topic[] {
  const path = join(root, file);
  const { page } = extractFile({ file, text: decodeText(readFileSync(path)) }, { load: { root } });
  return page ? topicsOfPage(page, path).map((topic) => ({ ...topic, isStandard: true })) : [];
}

/** A file that cannot be read must not cost the help for everything else. */
function orNothing<Item>(read: () => Item[]): Item[] {
  try {
    return read();
  } catch {
    return [];
  }
}
