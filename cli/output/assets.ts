// Reads the files that options name for the HTML emitter, which reads none itself.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { type Asset, type HtmlOptions, THEME_NAMES } from "../../emitters/html/options.js";
import { decodeText } from "../../model/decoding.js";
import { UsageError } from "../../model/diagnostics.js";
import { FONT_FILE, type Options } from "../options/table.js";
import { isInside, isPublicIn, portablePath, shownPath, statusOf } from "../paths.js";
import { readNamedFile } from "../reading.js";
import { attempt, didYouMean } from "../wording.js";

/** Where a user's style sheets, scripts and fonts are copied. */
const CUSTOM_FOLDER = "custom";

export type Assets = Pick<HtmlOptions, "theme" | "templates" | "css" | "js" | "fonts">;

/** Reads assets, and notes the path of each file in `files`. */
export class AssetReader {
  readonly files: string[] = [];
  private readonly places = new Map<string, string>();

  /** A file that lies in `outputFolder` already is linked where it is. */
  constructor(private readonly outputFolder?: string) {}

  async read({ theme, templates, css = [], js = [], font = [] }: Options): Promise<Assets> {
    const fileOrUrl = (value: string): Asset | string => (/^([a-z]+:)?\/\//i.test(value) ? value : this.file(value));
    return {
      theme: theme === undefined ? undefined : this.theme(theme),
      templates: templates === undefined ? undefined : await this.templates(templates),
      css: css.map(fileOrUrl),
      js: js.map(fileOrUrl),
      fonts: font.map((value) => (FONT_FILE.test(value) ? this.file(value) : value)),
    };
  }

  private file(path: string): Asset {
    this.files.push(path);
    return { path: this.placeFor(path), content: readNamedFile(path) };
  }

  private placeFor(path: string): string {
    if (this.outputFolder && isInside(this.outputFolder, path)) return portablePath(this.outputFolder, path);
    let place = `${CUSTOM_FOLDER}/${basename(path)}`;
    for (let n = 2; (this.places.get(place) ?? path) !== path; n++) place = `${CUSTOM_FOLDER}/${n}/${basename(path)}`;
    this.places.set(place, path);
    return place;
  }

  private theme(theme: string): Assets["theme"] {
    const builtIn = THEME_NAMES.find((name) => name === theme);
    if (builtIn || statusOf(theme)) return builtIn ?? this.folder(theme);
    const advice = didYouMean(basename(theme), THEME_NAMES) ?? `The built-in ones are ${THEME_NAMES.join(" and ")}.`;
    throw new UsageError(`there is no theme or folder "${shownPath(theme)}". ${advice}`);
  }

  private async templates(folder: string): Promise<Assets["templates"]> {
    const files = this.folder(folder)
      .filter(({ path }) => path.endsWith(".hbs"))
      .map(({ path, content }) => ({ file: shownPath(join(folder, path)), text: decodeText(content) }));
    if (files.length === 0) throw new UsageError(`${shownPath(folder)} holds no template: no file ends in .hbs`);
    return (await import("../../emitters/html/custom-templates.js")).compileTemplates(files);
  }

  /** Every file below `top`. A link must stay inside it, since all of this is published. */
  private folder(top: string, folder: string = top): { path: string; content: Uint8Array }[] {
    return attempt(`read ${shownPath(folder)}`, () => readdirSync(folder, { withFileTypes: true }))
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return this.folder(top, path);
        if (!isPublicIn(top, path)) throw new UsageError(`${shownPath(path)} is a link that leaves ${shownPath(top)}`);
        this.files.push(path);
        return [{ path: portablePath(top, path), content: readNamedFile(path) }];
      });
  }
}
