// Reads the files that options name for the HTML emitter, which reads none itself.
import { readdirSync } from "node:fs";
import { basename, dirname, isAbsolute, join, posix, resolve } from "node:path";
import { replaceCssUrls, textOfAsset } from "../../emitters/html/data-uris.js";
import { type Asset, type HtmlOptions, THEME_NAMES } from "../../emitters/html/options.js";
import { decodeText } from "../../model/decoding.js";
import { UsageError } from "../../model/diagnostics.js";
import type { SourceFile } from "../../model/documentation.js";
import { isAbsoluteUrl, relativeUrl, urlOf } from "../../model/urls.js";
import { FONT_FILE, type OptionValues } from "../options/table.js";
import { isInside, isPublicIn, portablePath, shownPath, statusOf } from "../paths.js";
import { readNamedFile } from "../reading.js";
import { attempt, didYouMean } from "../wording.js";

/** Where a user's style sheets, scripts and fonts are copied. */
const CUSTOM_FOLDER = "custom";
const TEXT_FILE = /\.(css|js|hbs)$/i;
const PICTURE_FILE = /\.(a?png|avif|gif|ico|jpe?g|svg|webp)$/i;

export type Assets = Pick<HtmlOptions, "theme" | "templates" | "css" | "cssFiles" | "js" | "fonts">;

/** Reads assets, and notes the path of each file in `files`. */
export class AssetReader {
  readonly files: string[] = [];
  private readonly cssFiles = new Map<string, Asset>();
  private readonly places = new Map<string, string>();

  /** A style sheet or script that lies in `outputFolder` already is linked where it is. */
  constructor(private readonly outputFolder?: string) {}

  async read({ theme, templates, css = [], js = [], font = [] }: OptionValues): Promise<Assets> {
    return {
      theme: theme === undefined ? undefined : this.theme(theme),
      templates: await this.templates(theme, templates),
      css: css.map((value) => this.styleSheet(value)),
      cssFiles: [...this.cssFiles.values()],
      js: js.map((value) => this.linked(value)),
      fonts: font.map((value) => (FONT_FILE.test(value) ? this.file(value) : value)),
    };
  }

  /** The images and fonts that a style sheet names move with it, if they are in its folder or the current one. */
  private styleSheet(pathOrUrl: string): Asset | string {
    const sheet = this.linked(pathOrUrl);
    if (typeof sheet === "string" || typeof sheet.content !== "string") return sheet;
    const folder = dirname(pathOrUrl);
    const content = replaceCssUrls(sheet.content, (url) => {
      const [, name, anchor] = /^([^?#]*)[^#]*(.*)/.exec(url)!;
      if (isAbsoluteUrl(url) || posix.isAbsolute(url) || !(PICTURE_FILE.test(name!) || FONT_FILE.test(name!)))
        return undefined;
      const path = resolve(folder, name!.replaceAll("%20", " "));
      if (!statusOf(path)?.isFile() || ![folder, process.cwd()].some((top) => isPublicIn(top, path))) return undefined;
      if (!this.cssFiles.has(path)) this.cssFiles.set(path, this.file(path));
      return relativeUrl(sheet.path, urlOf(this.cssFiles.get(path)!.path)) + anchor;
    });
    return { ...sheet, content };
  }

  private linked(pathOrUrl: string): Asset | string {
    if (/^([a-z]+:)?\/\//i.test(pathOrUrl)) return pathOrUrl;
    const file = this.file(pathOrUrl);
    const { outputFolder } = this;
    return outputFolder && isInside(outputFolder, pathOrUrl) ? urlOf(portablePath(outputFolder, pathOrUrl)) : file;
  }

  private file(path: string): Asset {
    this.files.push(path);
    return { path: this.placeFor(path), content: contentOf(path) };
  }

  private placeFor(path: string): string {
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

  /** A theme's folder may hold templates too. Those of `own`, which must hold some, replace them. */
  private async templates(theme: string | undefined, own: string | undefined): Promise<Assets["templates"]> {
    const templatesIn = (folder: string | undefined): SourceFile[] =>
      (folder !== undefined && isAbsolute(folder) ? this.folder(folder) : [])
        .filter(({ path }) => path.endsWith(".hbs"))
        .map((file) => ({ file: shownPath(join(folder!, file.path)), text: textOfAsset(file) }));
    const [inherited, files] = [templatesIn(theme), templatesIn(own)];
    if (own !== undefined && files.length === 0) throw new UsageError(`no file in ${shownPath(own)} ends in .hbs`);
    if (inherited.length + files.length === 0) return undefined;
    return (await import("../../emitters/html/custom-templates.js")).compileTemplates([...inherited, ...files]);
  }

  /** Every file below `top`. A link must stay inside it, since all of this is published. */
  private folder(top: string, folder: string = top): Asset[] {
    return attempt(`read ${shownPath(folder)}`, () => readdirSync(folder, { withFileTypes: true }))
      .filter(({ name }) => !name.startsWith("."))
      .sort((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap((entry) => {
        const path = join(folder, entry.name);
        if (entry.isDirectory()) return this.folder(top, path);
        if (!isPublicIn(top, path)) throw new UsageError(`${shownPath(path)} is a link that leaves ${shownPath(top)}`);
        this.files.push(path);
        return [{ path: portablePath(top, path), content: contentOf(path) }];
      });
  }
}

/** Pages are UTF-8, so their styles and scripts must be too. */
function contentOf(path: string): Asset["content"] {
  const bytes = readNamedFile(path);
  return TEXT_FILE.test(path) ? decodeText(bytes).replace(/^@charset "[^"]*";/, "") : bytes;
}
