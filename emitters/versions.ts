// The order of a changelog made of `@version` lines.
import type { Prose } from "../model/documentation.js";
import { textOf } from "../model/prose.js";

/** Authors add lines at either end. The first and the last number tell which; without them, it is the bottom. */
export function newestFirst(versions: Prose[]): Prose[] {
  const numbers = versions.flatMap((version) => /\d+(?:[.-]\d+)*/.exec(textOf(version)) ?? []);
  return numbers.length > 1 && isLater(numbers[0]!, numbers.at(-1)!) ? versions : versions.toReversed();
}

function isLater(a: string, b: string): boolean {
  const [left, right] = [a.split(/[.-]/).map(Number), b.split(/[.-]/).map(Number)];
  const differing = left.findIndex((part, i) => part !== right[i]);
  return differing >= 0 && left[differing]! > (right[differing] ?? -1);
}
