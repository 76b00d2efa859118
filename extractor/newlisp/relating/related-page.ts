// A page with what the rest of the project adds to it. That is worked out only for the pages that are read.
import type { Page } from "../../../model/documentation.js";
import { type Additions, type ExtendedPage, type LazyPage, withAdditions } from "../../../model/lazy-pages.js";
import { callersAndCalls, type Usages } from "../references/used-by.js";

export class RelatedPage implements ExtendedPage {
  private short: Page | undefined;
  private full: Page | undefined;

  constructor(
    readonly original: LazyPage,
    private readonly fields: Additions["fields"],
    private readonly usages: Usages,
  ) {}

  additions(): Additions {
    return { fields: this.fields, entries: callersAndCalls(this.usages.of(this.original)) };
  }

  abridged(): Page {
    if (this.short) return this.short;
    const elsewhere = this.usages.dependingOnOthers(this.original).filter(({ page }) => page !== this.original);
    const entries = callersAndCalls(elsewhere.map((usage) => ({ ...usage, place: undefined })));
    return (this.short = withAdditions(this.original.abridged(), { fields: this.fields, entries }));
  }

  whole(): Page {
    return (this.full ??= withAdditions(this.original.whole(), this.additions()));
  }

  source(): string | undefined {
    return this.original.source();
  }

  identity(): string {
    return this.original.identity() + JSON.stringify(this.fields);
  }

  usesIdentity(): string {
    let identity = "";
    let last: LazyPage | undefined;
    for (const { entry, page, caller, place } of this.usages.dependingOnOthers(this.original)) {
      if (page !== last) identity += `${(last = page).identity()}\n`;
      identity += `${entry.name} ${caller} ${place?.[2]}\n`;
    }
    return identity;
  }
}
