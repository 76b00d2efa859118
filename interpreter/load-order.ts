// The order in which a build loads files. `check` and the page's playground follow it too.

/**
 * `files`, each after all that it needs, and each once. `isLoaded` leaves out a file and what it needs.
 * It does not recurse, as a chain of files may be long.
 */
export function loadOrder(
  files: readonly string[],
  needsOf: (file: string) => readonly string[] | undefined,
  isLoaded: (file: string) => boolean = () => false,
): string[] {
  const order: string[] = [];
  const seen = new Set<string>();
  const stack: { file?: string; needs: Iterator<string> }[] = [{ needs: files.values() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const { value: file, done } = top.needs.next();
    if (done) {
      stack.pop();
      if (top.file !== undefined) order.push(top.file);
    } else if (!seen.has(file) && !isLoaded(file)) {
      seen.add(file);
      stack.push({ file, needs: (needsOf(file) ?? []).values() });
    }
  }
  return order;
}
