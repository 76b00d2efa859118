// The tags of all languages. One that has no row here is shown as a fact under its own name.
import type { Entry, Module } from "../../model/documentation.js";
import type { ProseRenderer } from "../markup/prose-renderer.js";
import type { Tagged } from "../raw-doc.js";
import { readEnd, readExample, readOpening, readParameter, readResult, readSyntax, type TagReader } from "./readers.js";

/** Puts what a tag says into the model. Unless it answers true, the tag is shown as a fact too. */
type Effect<Target> = (target: Target, tagged: Tagged, renderer: ProseRenderer) => boolean;

export interface Tag {
  /** For a tag that shapes the comment itself. Any other takes its line and those that continue it. */
  read?: TagReader;
  entry?: Effect<Entry>;
  module?: Effect<Module>;
  /** A misspelling has the same effect, since what it holds makes no sense as a fact. */
  forgiven?: boolean;
  /** It is understood, but never suggested for a misspelling. */
  unlisted?: boolean;
}

export const TAGS: ReadonlyMap<string, Tag> = new Map<string, Tag>([
  ["module", { read: readOpening("module") }],
  ["index", { read: readOpening("index") }],
  ["description", { module: setDescription }],
  ["location", {}],
  ["version", { module: addVersion }],
  ["author", {}],
  ["syntax", { read: readSyntax, forgiven: true }],
  ["param", { read: readParameter, forgiven: true }],
  ["return", { read: readResult, forgiven: true }],
  ["example", { read: readExample, forgiven: true }],
  ["end", { read: readEnd, unlisted: true }],
  ["see", { entry: addRelated }],
  ["since", { entry: setSince }],
  ["deprecated", { entry: setFlag("deprecated") }],
  ["internal", { entry: setFlag("internal") }],
  ["private", { entry: setFlag("internal"), unlisted: true }],
]);

function setDescription(module: Module, tagged: Tagged, renderer: ProseRenderer): boolean {
  module.description = renderer.passage(tagged);
  return true;
}

function addVersion(module: Module, tagged: Tagged, renderer: ProseRenderer): boolean {
  module.versions.push(renderer.passage(tagged));
  return true;
}

/** `@see` lists related entries if it holds nothing but names. */
function addRelated(entry: Entry, { text }: Tagged): boolean {
  const names = text.split(",").map((name) => name.trim().replace(/^'(.+)'$/, "$1"));
  const areNames = names.every((name) => /^[^\s'"@()]+$/.test(name) && !/:\/\/|\.\w+$|\.$/.test(name));
  if (areNames) for (const name of names) entry.seeAlso.push(name);
  return areNames;
}

/** The field takes a release. Any other text stays a fact. */
function setSince(entry: Entry, { text }: Tagged): boolean {
  const release = /^(?:version |release )?(v?\d[\w.+-]*?)\.?$/i.exec(text)?.[1];
  if (release !== undefined) entry.since = release;
  return false;
}

/** The tag's text, if it has any, is shown as well. */
function setFlag(flag: string): Effect<Entry> {
  return ({ flags }, { text }) => {
    if (!flags.includes(flag)) flags.push(flag);
    return text === "";
  };
}
