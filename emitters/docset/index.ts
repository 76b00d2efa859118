// A docset for Dash and Zeal: the pages, a property list, and an SQLite index of names.
import initSqlJs, { type SqlJsStatic } from "sql.js";
import type { Documentation } from "../../model/documentation.js";
import { UsageError } from "../../model/diagnostics.js";
import { urlOf } from "../../model/urls.js";
import { bareFiles, type BarePage } from "../bare-pages.js";
import type { Emitter, OutputFile } from "../emitter.js";
import { FRONT_FILE } from "../html/addresses.js";
import { slugOf } from "../html/anchors.js";
import { escapeHtml } from "../html/escape.js";
import type { HtmlOptions } from "../html/options.js";
import { escapeXml, XML_DECLARATION } from "../xml.js";
import { type DocsetRecord, recordsOf } from "./records.js";

export interface DocsetOptions extends Partial<HtmlOptions> {
  /** The name of the output folder. If it is `NAME.docset`, it is the docset; otherwise it gets one. */
  folderName?: string;
}

/** SQLite is WebAssembly, which has to be compiled first. */
export async function loadDocsetEmitter(): Promise<Emitter<DocsetOptions>> {
  const sqlite = await initSqlJs();
  return function* (documentation, options) {
    if (options.singleFile) throw new UsageError("a docset is a folder. Name one as the output: -o NAME.docset");
    const given = /^(.+)\.docset$/i.exec(options.folderName ?? "")?.[1];
    const keyword = slugOf(given ?? documentation.project.title).slice(0, 60);
    const top = given === undefined ? `${keyword}.docset/Contents` : "Contents";
    const records = new Map(documentation.pages.map(recordsOf).flatMap((own) => (own[0] ? [[own[0].file, own]] : [])));
    yield { path: `${top}/Info.plist`, content: propertyList(documentation, keyword) };
    yield { path: `${top}/Resources/docSet.dsidx`, content: searchIndex(sqlite, [...records.values()].flat()) };
    for (const file of bareFiles(documentation, { sourcePages: true, ...options }, frame)) {
      yield { path: `${top}/Resources/Documents/${file.path}`, content: withContents(file, records.get(file.path)) };
    }
  };
}

function frame({ project, title = project, lang, styles, content }: BarePage): string {
  return `<!DOCTYPE html>
<html lang="${escapeHtml(lang)}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="generator" content="nldoc">
<title>${escapeHtml(title)}</title>
${styles.map(({ href }) => `<link rel="stylesheet" href="${escapeHtml(href)}">`).join("\n")}
</head>
<body class="docset">
<main>
${content}
</main>
</body>
</html>
`;
}

/** Dash makes a page's table of contents from anchors of this form. */
function withContents({ content }: OutputFile, records: DocsetRecord[] | undefined): OutputFile["content"] {
  if (!records || typeof content !== "string") return content;
  const listed = records.filter(({ anchor, isAlias }) => anchor !== undefined && !isAlias);
  const byId = new Map(listed.map((record) => [escapeHtml(record.anchor!), record]));
  return content.replace(/<[a-z][^<>]*? id="([^"]*)"[^<>]*>/g, (tag, id: string) => {
    // Templates escape more than the rest of a page does.
    const record = byId.get(id.replace(/&#x(\w\w);/g, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
    if (!record) return tag;
    const name = urlOf(record.name).replaceAll("/", "%2F");
    return `${tag}<a name="//apple_ref/cpp/${record.type}/${name}" class="dashAnchor"></a>`;
  });
}

function searchIndex({ Database }: SqlJsStatic, records: DocsetRecord[]): Uint8Array {
  const database = new Database();
  try {
    database.run("CREATE TABLE searchIndex (id INTEGER PRIMARY KEY, name TEXT, type TEXT, path TEXT)");
    database.run("CREATE UNIQUE INDEX anchor ON searchIndex (name, type, path)");
    database.run("BEGIN");
    const insert = database.prepare("INSERT OR IGNORE INTO searchIndex (name, type, path) VALUES (?, ?, ?)");
    for (const { name, type, file, anchor } of records) insert.run([name, type, urlOf(file, anchor)]);
    database.run("COMMIT");
    return database.export();
  } finally {
    database.close();
  }
}

/** A user types `keyword:` to search this docset alone. */
function propertyList({ project: { title, version } }: Documentation, keyword: string): string {
  const strings = {
    CFBundleIdentifier: keyword,
    CFBundleName: version === undefined ? title : `${title} ${version}`,
    DocSetPlatformFamily: keyword,
    DashDocSetFamily: "dashtoc",
    dashIndexFilePath: FRONT_FILE,
  };
  const rows = Object.entries(strings).map(
    ([key, value]) => `  <key>${key}</key>\n  <string>${escapeXml(value)}</string>\n`,
  );
  return `${XML_DECLARATION}<!DOCTYPE plist PUBLIC "-//Apple//DTD PLIST 1.0//EN" "http://www.apple.com/DTDs/PropertyList-1.0.dtd">
<plist version="1.0">
<dict>
${rows.join("")}  <key>isDashDocset</key>
  <true/>
</dict>
</plist>
`;
}
