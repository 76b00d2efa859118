// What a caller can ask of the HTML emitter. Users' files arrive in memory, since emitters read none.
import type { Page } from "../../model/documentation.js";
import type { LazyPage } from "../../model/lazy-pages.js";
import type { Preview } from "../../themes/script/preview-data.js";
import type { EmitOptions } from "../emitter.js";
import type { RenderCache } from "./render-cache.js";
import type { Versions } from "./version-menu.js";

export const THEME_NAMES = ["default", "plain"] as const;
export type ThemeName = (typeof THEME_NAMES)[number];

/** A file of the user's. */
export interface Asset {
  /** Where it goes in the output folder, with `/` between folders. */
  path: string;
  content: string | Uint8Array;
}

/** Templates by name, as `compileTemplates` in custom-templates.ts makes them. */
export type Templates = ReadonlyMap<string, (context: object, options?: object) => string>;

export interface HtmlOptions extends EmitOptions {
  /** Whether each source file gets a highlighted page. A single file never holds them. */
  sourcePages: boolean;
  /** Whether examples can be run in the page. The default is true. */
  playground?: boolean;
  /** What the links to `externalNames` show on hover. */
  externalPreviews?: readonly Preview[];
  /** Plain text at the top of every page. */
  header?: string;
  /** Plain text at the bottom of every page. */
  footer?: string;
  /** Whether pages have tables of contents. The default is true. */
  toc?: boolean;
  /** How many levels a table of contents shows. The default is all. */
  maxDepth?: number;
  /**
   * A built-in theme, or every file of a theme folder, with paths that count from that folder. Its style sheets
   * replace the default theme's, and so does its `theme.js`.
   */
  theme?: ThemeName | readonly Asset[];
  /** Style sheets that follow the theme's. A file is copied and linked; a string is a URL, and only linked. */
  css?: readonly (Asset | string)[];
  /** The images and fonts that those style sheets refer to. */
  cssFiles?: readonly Asset[];
  /** Scripts, in the same way. */
  js?: readonly (Asset | string)[];
  /** Fonts for running text, the preferred one first. A file is copied; a string names an installed family. */
  fonts?: readonly (Asset | string)[];
  /** Replacements for single templates. */
  templates?: Templates;
  /** Images that prose refers to, each at the path that its `src` leads to. They are copied, or embedded. */
  images?: readonly Asset[];
  /** Where the site is one of several versions. */
  versions?: Versions;
  /** With this, the files that an earlier build wrote and that would be the same are left out. */
  cache?: RenderCache;
  /** Where pages of the model are abridged: the way to the whole of each. */
  lazyPages?: ReadonlyMap<Page, LazyPage>;
}
