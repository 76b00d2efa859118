// The pages of the HTML site without its bars and scripts, for the readers that bring their own navigation.
import type { Documentation } from "../model/documentation.js";
import style from "../themes/offline.css?text";
import type { OutputFile } from "./emitter.js";
import { emitHtml, type HtmlOptions } from "./html/index.js";

/** What a frame uses of the view of the `layout` template. */
export interface BarePage {
  project: string;
  title?: string;
  lang: string;
  styles: { href: string }[];
  content: string;
}

/** The pages, each as `frame` wraps it, with their style sheets, fonts and pictures. */
export function* bareFiles(
  documentation: Documentation,
  { externalNames, images, css, cssFiles, fonts, templates = new Map(), sourcePages }: HtmlOptions,
  frame: (page: BarePage) => string,
): Generator<OutputFile> {
  const files = emitHtml(documentation, {
    ...{ externalNames, images, css, cssFiles, fonts, sourcePages, playground: false },
    // These readers are browsers of some years ago, or less than that, so the themes would not work in them.
    theme: [{ path: "theme.css", content: style }],
    templates: new Map([...templates, ["layout", (view) => frame(view as BarePage)]]),
  });
  for (const { path, content } of files) if (!path.endsWith(".js")) yield { path, content };
}
