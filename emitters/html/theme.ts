// The style sheets, scripts and fonts of a site: which files they are, and how a page takes them in.
import { isSafeUrl, urlOf } from "../../model/urls.js";
import contentStyle from "../../themes/content.css?text";
import controlsStyle from "../../themes/controls.css?text";
import defaultStyle from "../../themes/default.css?text";
import entriesStyle from "../../themes/entries.css?text";
import indexesStyle from "../../themes/indexes.css?text";
import mediaStyle from "../../themes/media.css?text";
import plainStyle from "../../themes/plain.css?text";
import defaultScript from "../../themes/script/main.ts?script";
import type { OutputFile } from "../emitter.js";
import { textOfAsset, withEmbeddedUrls } from "./data-uris.js";
import { cssString } from "./escape.js";
import type { Asset, HtmlOptions, ThemeName } from "./options.js";

const FOLDER = "theme/";
const MAIN_SCRIPT = `${FOLDER}theme.js`;
const SHARED_STYLES = [contentStyle, entriesStyle, indexesStyle, mediaStyle, controlsStyle];
const STYLES: Record<ThemeName, string[]> = {
  default: [...SHARED_STYLES, defaultStyle],
  plain: [...SHARED_STYLES, plainStyle],
};

/** A style sheet or script as the layout template gets it: linked, or with its text in place. */
export type Inclusion = { href: string } | { text: string };

export interface Inclusions {
  styles: Inclusion[];
  /** Runs before the page is drawn. The other scripts run after it. */
  themeScript: Inclusion;
  scripts: Inclusion[];
}

export class Theme {
  readonly files: OutputFile[];
  private readonly styles: (Asset | string)[];
  private readonly themeScript: Asset;
  private readonly scripts: (Asset | string)[];

  constructor({ theme = "default", css = [], cssFiles = [], js = [], fonts = [], images = [] }: HtmlOptions) {
    const own = themeFiles(theme);
    const topLevel = (extension: string): Asset[] =>
      own.filter(({ path }) => path.endsWith(extension) && !path.includes("/", FOLDER.length));
    this.styles = [...topLevel(".css"), ...fontStyles(fonts), ...css].filter(isUsable);
    this.themeScript = own.find(({ path }) => path === MAIN_SCRIPT)!;
    this.scripts = [...topLevel(".js").filter((script) => script !== this.themeScript), ...js].filter(isUsable);
    const copied = [...this.styles, ...this.scripts, ...cssFiles, ...fonts, ...images].filter(
      (file) => typeof file !== "string",
    );
    const editable = own.map((file) => ({ ...file, editable: true }));
    this.files = [...new Map([...copied, ...editable].map((file) => [file.path, file])).values()];
  }

  /** `link` turns a URL that counts from the root of the site into one for the page. */
  linked(link: (url: string) => string): Inclusions {
    const linkTo = (asset: Asset | string): Inclusion => ({
      href: typeof asset === "string" && asset.startsWith("/") ? asset : link(urlOfAsset(asset)),
    });
    return {
      styles: this.styles.map(linkTo),
      themeScript: linkTo(this.themeScript),
      scripts: this.scripts.map(linkTo),
    };
  }

  embedded(): Inclusions {
    const files = new Map(this.files.map((file) => [file.path, file]));
    // Both replacements mean the same to CSS or JavaScript, but do not end the element.
    const style = (sheet: Asset): string => withEmbeddedUrls(sheet, files).replace(/<\/(?=style)/gi, "<\\/");
    const script = (code: Asset): string => textOfAsset(code).replace(/<(?=\/script|!--)/gi, "\\x3c");
    return {
      styles: this.styles.map((asset) => (typeof asset === "string" ? { href: asset } : { text: style(asset) })),
      themeScript: { text: script(this.themeScript) },
      scripts: this.scripts.map((asset) => (typeof asset === "string" ? { href: asset } : { text: script(asset) })),
    };
  }
}

function themeFiles(theme: ThemeName | readonly Asset[]): Asset[] {
  const files = typeof theme === "string" ? [] : theme.filter(({ path }) => !path.endsWith(".hbs"));
  if (!files.some(({ path }) => /^[^/]*\.css$/.test(path))) {
    files.unshift({ path: "theme.css", content: STYLES[typeof theme === "string" ? theme : "default"].join("\n") });
  }
  if (!files.some(({ path }) => path === "theme.js")) files.unshift({ path: "theme.js", content: defaultScript });
  return files.map(({ path, content }) => ({ path: FOLDER + path, content }));
}

function fontStyles(fonts: readonly (Asset | string)[]): Asset[] {
  if (fonts.length === 0) return [];
  const familyOf = (font: Asset | string): string => {
    const name = typeof font === "string" ? font : font.path.replace(/^.*\/|\.[^.]*$/g, "");
    return /^(serif|sans-serif|monospace|system-ui)$/.test(name) ? name : cssString(name);
  };
  const faces = fonts
    .filter((font) => typeof font !== "string")
    .map((font) => `@font-face { font-family: ${familyOf(font)}; src: url("../${urlOf(font.path)}"); }\n`);
  const choice = `:root { --text-font: ${fonts.map(familyOf).join(", ")}, sans-serif; }\n`;
  return [{ path: `${FOLDER}chosen-fonts.css`, content: faces.join("") + choice }];
}

function isUsable(asset: Asset | string): boolean {
  return typeof asset !== "string" || isSafeUrl(asset);
}

function urlOfAsset(asset: Asset | string): string {
  return typeof asset === "string" ? asset : urlOf(asset.path);
}
