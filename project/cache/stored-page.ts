// The page of a newLISP file, as it passes between threads and through the cache.
import { hash } from "node:crypto";
import type { Page } from "../../model/documentation.js";
import { abridge, abridgedPage, type Abridgement } from "../../model/abridging.js";
import type { LazyPage } from "../../model/lazy-pages.js";
import { type Codec, firstLineOf, NEWLINE, textIn } from "./codec.js";

/** Either part is worked out from the other when it is first needed. */
export class StoredPage implements LazyPage {
  private page: Page | undefined;
  private encoded: Uint8Array | undefined;
  private abridgement: Abridgement | undefined;
  private digest: string | undefined;
  private text: string | undefined;
  private short: Page | undefined;

  static of(page: Page): StoredPage {
    const stored = new StoredPage();
    stored.page = page;
    return stored;
  }

  /** For results that hold a page. The first line is JSON, and the rest is parsed only on demand. */
  static codec<Result extends { page?: StoredPage }>(): Codec<Result> {
    return {
      encode({ page, ...rest }) {
        const head = page ? [rest, page.abridgementOf(), page.identity()] : [rest];
        return [Buffer.from(`${JSON.stringify(head)}\n`), ...(page ? [page.bytes()] : [])];
      },
      decode(parts) {
        const [json, rest] = firstLineOf(parts[0]!);
        const encoded = parts[1] ?? rest;
        const [result, abridgement, digest] = JSON.parse(json) as [Result, Abridgement?, string?];
        if (abridgement) result.page = Object.assign(new StoredPage(), { abridgement, digest, encoded });
        return result;
      },
    };
  }

  abridged(): Page {
    return (this.short ??= abridgedPage(this.abridgementOf()));
  }

  whole(): Page {
    return (this.page ??= decodePage(this.encoded!));
  }

  source(): string {
    return (this.text ??= this.page?.source ?? textIn(this.encoded!.subarray(this.encoded!.indexOf(NEWLINE) + 1)));
  }

  identity(): string {
    return (this.digest ??= hash("sha1", this.bytes(), "base64"));
  }

  /** The page's JSON, and then its source on lines of their own. */
  bytes(): Uint8Array {
    return (this.encoded ??= Buffer.from(`${JSON.stringify({ ...this.page, source: "" })}\n${this.page!.source}`));
  }

  private abridgementOf(): Abridgement {
    return (this.abridgement ??= abridge(this.page!));
  }
}

export function encodePage(page: LazyPage): Uint8Array {
  return (page instanceof StoredPage ? page : StoredPage.of(page.whole())).bytes();
}

export function decodePage(bytes: Uint8Array): Page {
  const [json, source] = firstLineOf(bytes);
  const page = JSON.parse(json) as Page;
  page.source = textIn(source);
  return page;
}
