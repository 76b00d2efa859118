// Embedding files in a page.
import { mediaTypeOf } from "../../model/media-types.js";
import { targetOf } from "../../model/urls.js";
import type { Asset } from "./options.js";

const BYTES_AT_ONCE = 8192;

export function dataUri({ path, content }: Asset): string {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  let binary = "";
  for (let at = 0; at < bytes.length; at += BYTES_AT_ONCE) {
    binary += String.fromCharCode(...bytes.subarray(at, at + BYTES_AT_ONCE));
  }
  return `data:${mediaTypeOf(path)};base64,${btoa(binary)}`;
}

export function textOfAsset({ content }: Asset): string {
  return typeof content === "string" ? content : new TextDecoder().decode(content);
}

/** Puts what `replacement` gives, if anything, into each `url()` of a style sheet. */
export function replaceCssUrls(css: string, replacement: (url: string) => string | undefined): string {
  return css.replace(
    /url\(\s*(?:"([^"\n]*)"|'([^'\n]*)'|([^\s"'()]+))\s*\)/g,
    (written, double?: string, single?: string, bare?: string) => {
      const url = replacement(double ?? single ?? bare!);
      return url === undefined ? written : `url("${url}")`;
    },
  );
}

/** The text of a style sheet, with each `url()` that leads to one of `files` replaced by that file's content. */
export function withEmbeddedUrls(sheet: Asset, files: ReadonlyMap<string, Asset>): string {
  return replaceCssUrls(textOfAsset(sheet), (url) => {
    const file = files.get(targetOf(sheet.path, url)?.file ?? "");
    return file && file !== sheet ? dataUri(file) : undefined;
  });
}
