// Keeps the anchors of a page unique.

export class Anchors {
  /** Each anchor that is taken, with the next number to try after it. */
  private readonly taken = new Map<string, number>();

  /** Takes `anchor` if it is free. */
  claim(anchor: string): boolean {
    if (this.taken.has(anchor)) return false;
    this.taken.set(anchor, 2);
    return true;
  }

  /** Takes `wanted`, or else a numbered form of it. */
  unique(wanted: string): string {
    let anchor = wanted;
    while (!this.claim(anchor)) {
      const number = this.taken.get(wanted)!;
      this.taken.set(wanted, number + 1);
      anchor = `${wanted}-${number}`;
    }
    return anchor;
  }

  forHeading(title: string): string {
    const words = title.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? ["section"];
    return this.unique(words.slice(0, 12).join("-"));
  }
}
