// What a git checkout says about itself. Git's own files are read directly: that is quick, and runs no program.
import { readdirSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { inflateSync } from "node:zlib";
import { ancestorsOf, statusOf } from "./paths.js";
import { readBytes, readOptionalText } from "./reading.js";

export interface Revision {
  kind: "branch" | "tag" | "commit";
  name: string;
}

interface Setting {
  /** `remote.url` for `url` in `[remote "origin"]`. */
  key: string;
  subsection: string;
  value: string;
}

const MAX_INCLUDE_DEPTH = 5;
const MAX_TAG_BYTES = 2 ** 20;

export class Checkout {
  /** The folder with this work tree's HEAD, and the one that all work trees share. */
  private readonly own: string;
  private readonly shared: string;

  private constructor(readonly top: string) {
    // In a worktree or a submodule, .git is a file that names the folder.
    this.own = resolve(top, /^gitdir: (.+)/.exec(read(top, ".git"))?.[1] ?? ".git");
    this.shared = resolve(this.own, read(this.own, "commondir"));
  }

  static around(folder: string): Checkout | undefined {
    const top = ancestorsOf(folder).find((each) => statusOf(join(each, ".git")));
    return top === undefined ? undefined : new Checkout(top);
  }

  /** The patterns of .git/info/exclude. */
  excludes(): string | undefined {
    return readOptionalText(join(this.shared, "info/exclude"));
  }

  /** The address of origin, or else of the first remote: as git would use it, and then as it is written. */
  remote(): string[] {
    const own = settingsIn(join(this.shared, "config"));
    const urls = own.filter(({ key }) => key === "remote.url");
    const written = (urls.find(({ subsection }) => subsection === "origin") ?? urls[0])?.value;
    if (written === undefined) return [];
    const [rule] = [...userConfigurations().flatMap((path) => settingsIn(path)), ...own]
      .filter(({ key, value }) => key === "url.insteadof" && written.startsWith(value))
      .sort((a, b) => b.value.length - a.value.length);
    return rule ? [rule.subsection + written.slice(rule.value.length), written] : [written];
  }

  /** The branch that is checked out; else a tag of the commit, or the commit. */
  revision(): Revision | undefined {
    const head = read(this.own, "HEAD");
    // Where git keeps its refs in a table, HEAD names the branch `.invalid`.
    const branch = /^ref: refs\/heads\/([^.].*)/.exec(head)?.[1];
    if (branch !== undefined) return { kind: "branch", name: branch };
    if (!/^[\da-f]+$/.test(head)) return undefined;
    const tags = [...this.tags()].filter(([, id]) => id === head || this.targetOfTag(id) === head);
    const name = tags
      .map(([tag]) => tag)
      .sort(new Intl.Collator("en", { numeric: true }).compare)
      .at(-1);
    return name === undefined ? { kind: "commit", name: head } : { kind: "tag", name };
  }

  /** By name, each with the commit or the tag object that it points at. */
  tags(): Map<string, string> {
    const packed = read(this.shared, "packed-refs").matchAll(/^(\w+) refs\/tags\/(.+)(?:\n\^(\w+))?/gm);
    const tags = new Map(Array.from(packed, ([, id, name, commit]) => [name!, commit ?? id!]));
    const folder = join(this.shared, "refs/tags");
    const loose = statusOf(folder)?.isDirectory() ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : [];
    for (const name of loose) {
      const id = read(folder, name);
      if (/^[\da-f]+$/.test(id)) tags.set(name.replaceAll("\\", "/"), id);
    }
    return tags;
  }

  /** A tag object in a pack is not looked for: the commit serves as well. */
  private targetOfTag(id: string): string | undefined {
    try {
      const packed = readBytes(join(this.shared, "objects", id.slice(0, 2), id.slice(2)));
      return /^tag \d+\0object (\w+)/.exec(inflateSync(packed, { maxOutputLength: MAX_TAG_BYTES }).toString())?.[1];
    } catch {
      return undefined;
    }
  }
}

function read(folder: string, name: string): string {
  return readOptionalText(join(folder, name))?.trim() ?? "";
}

function userConfigurations(): string[] {
  const { GIT_CONFIG_GLOBAL, XDG_CONFIG_HOME } = process.env;
  if (GIT_CONFIG_GLOBAL !== undefined) return [GIT_CONFIG_GLOBAL];
  return [join(XDG_CONFIG_HOME || join(homedir(), ".config"), "git/config"), join(homedir(), ".gitconfig")];
}

function settingsIn(path: string, depth: number = 0): Setting[] {
  let [section, subsection] = ["", ""];
  return (readOptionalText(path) ?? "").split("\n").flatMap((line) => {
    const header = /^\s*\[([\w.-]+)(?:\s+"(.*?)")?\]/.exec(line);
    if (header) [section, subsection] = [header[1]!, header[2] ?? ""];
    const [, name, quoted, bare] =
      /^\s*([\w-]+)\s*=\s*(?:"([^"]*)"|([^#;]*))/.exec(line.slice(header?.[0].length)) ?? [];
    if (name === undefined) return [];
    const setting = { key: `${section}.${name}`.toLowerCase(), subsection, value: quoted ?? bare!.trim() };
    if (setting.key !== "include.path" || depth >= MAX_INCLUDE_DEPTH) return [setting];
    return settingsIn(resolve(dirname(path), setting.value.replace(/^~(?=\/)/, homedir())), depth + 1);
  });
}
