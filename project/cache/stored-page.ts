// The page of a newLISP file, as it passes between threads and through the cache.
import { hash } from "node:crypto";
import type { Page } from "../../model/documentation.js";
import { abridge, abridgedPage, type Abridgement } from "../../model/abridging.js";
import type { LazyPage } from "../../model/lazy-pages.js";
import { type Codec, firstLineOf, NEWLINE, textIn } from "./codec.js";

/** It starts as a page or as bytes. Each other form is worked out when it is first needed. */
export class StoredPage implements LazyPage {
  private page: Page | undefined;
  private read: (() => Uint8Array) | undefined;
  private encoded: Uint8Array | undefined;
  private digest: string | undefined;
  private text: string | undefined;
  private short: Page | undefined;

  static of(page: Page): StoredPage {
    const stored = new StoredPage();
    stored.page = page;
    return stored;
  }

  /** For results that hold a page. The head has it abridged, and the tail whole. */
  static codec<Result extends { page?: StoredPage }>(): Codec<Result> {
    return {
      encode({ page, ...rest }) {
        if (!page) return [Buffer.from(JSON.stringify([rest]))];
        const abridgement = abridge(page.whole());
        page.short ??= abridgedPage(abridgement);
        return [Buffer.from(JSON.stringify([rest, abridgement, page.identity()])), page.bytes()];
      },
      decode(head, tail) {
        const [result, abridgement, digest] = JSON.parse(textIn(head)) as [Result, Abridgement?, string?];
        if (abridgement)
          result.page = Object.assign(new StoredPage(), { short: abridgedPage(abridgement), digest, read: tail });
        return result;
      },
    };
  }

  abridged(): Page {
    return (this.short ??= abridgedPage(abridge(this.page!)));
  }

  whole(): Page {
    if (!this.page) {
      this.page = JSON.parse(firstLineOf(this.bytes())[0]) as Page;
      this.page.source = this.source();
    }
    return this.page;
  }

  source(): string {
    if (this.page?.source) return this.page.source;
    return (this.text ??= textIn(this.bytes().subarray(this.bytes().indexOf(NEWLINE) + 1)));
  }

  identity(): string {
    return (this.digest ??= hash("sha1", this.bytes(), "base64"));
  }

  /** The page's JSON, and then its source on lines of their own. */
  private bytes(): Uint8Array {
    return (this.encoded ??=
      this.read?.() ?? Buffer.from(`${JSON.stringify({ ...this.page, source: "" })}\n${this.page!.source}`));
  }
}
