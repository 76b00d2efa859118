// A page with what the rest of the project adds to it. That is worked out only for the pages that are read.
import type { Page } from "../../../model/documentation.js";
import type { LazyPage } from "../../../model/lazy-pages.js";
import { type Usages, withUsages } from "../references/used-by.js";

export class RelatedPage implements LazyPage {
  private short: Page | undefined;
  private full: Page | undefined;

  constructor(
    private readonly original: LazyPage,
    private readonly fields: Pick<Page, "needs" | "loads">,
    private readonly usages: Usages,
  ) {}

  abridged(): Page {
    if (this.short) return this.short;
    const elsewhere = this.usages.dependingOnOthers(this.original).filter(({ page }) => page !== this.original);
    return (this.short = withUsages(this.withFields(this.original.abridged()), elsewhere, false));
  }

  whole(): Page {
    return (this.full ??= withUsages(this.withFields(this.original.whole()), this.usages.of(this.original), true));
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

  private withFields(page: Page): Page {
    return (this.fields.needs ?? this.fields.loads) ? { ...page, ...this.fields } : page;
  }
}
