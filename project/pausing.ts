// Lets a server answer its requests in the midst of long work.
import { setImmediate } from "node:timers/promises";

const MAX_BUSY_MS = 5;

/** The items as they come. With a signal, it pauses between them now and then, and throws once that is aborted. */
export async function* withPauses<Item>(items: Iterable<Item>, signal?: AbortSignal): AsyncGenerator<Item> {
  let busySince = Date.now();
  for (const item of items) {
    if (signal && Date.now() - busySince > MAX_BUSY_MS) {
      await setImmediate(undefined, { signal });
      busySince = Date.now();
    }
    yield item;
  }
}
