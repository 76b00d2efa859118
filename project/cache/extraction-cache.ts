// Results of earlier work, in memory and between runs. Each holds while the content that it came from is the same.
import { hash } from "node:crypto";
import { type Codec, type Encoded, firstLineOf, JSON_CODEC } from "./codec.js";
import { changedSince, type Dependencies, Fingerprints } from "./fingerprints.js";
import type { CacheStore } from "./store.js";

/** The place of one result. */
export interface CacheSlot<Value> {
  get(): Value | undefined;
  /** `filesRead` are the absolute paths that the work came upon. `encoded` spares writing the value out again. */
  set(value: Value, filesRead?: readonly string[], encoded?: Encoded): void;
}

interface FactTable<Fact> {
  through(path: string, find: () => Fact): Fact;
  save(): void;
}

/** The absolute path of a file, or its content. */
type Input = string | Uint8Array;

interface Entry {
  key: string;
  dependencies: Dependencies;
  value: unknown;
  paths: string[];
}

interface StoredResult {
  dependencies: Dependencies;
  head: Uint8Array;
  tail(): Uint8Array;
}

export class LostResultError extends Error {}

export class ExtractionCache {
  /** Whether the tail of a stored result is read only when it is needed. That may throw a `LostResultError`. */
  defersTails = false;
  readonly fingerprints: Fingerprints;
  private readonly entries = new Map<string, Entry>();
  private readonly tables = new Map<string, Map<string, unknown>>();
  private paths = new Set<string>();
  private since = Date.now();

  /** Without a store, results last as long as this object. */
  constructor(
    readonly root: string,
    readonly store?: CacheStore,
  ) {
    this.fingerprints = new Fingerprints(root);
  }

  /**
   * `name` says what the result is of; memory keeps the latest for each. `options` and `inputs` are what it is
   * known beforehand to depend on.
   */
  slot<Value>(
    name: string,
    options: unknown,
    inputs: readonly Input[],
    codec: Codec<Value> = JSON_CODEC as Codec<Value>,
  ): CacheSlot<Value> {
    const contents = inputs.map((input) =>
      typeof input === "string" ? this.fingerprints.of(input) : hash("sha1", input),
    );
    const key = JSON.stringify([name, options, contents]);
    const inputPaths = inputs.filter((input) => typeof input === "string");
    const keep = (dependencies: Dependencies, value: unknown): Entry => {
      const paths = [...inputPaths, ...dependencies.map(([path]) => this.fingerprints.absolute(path))];
      const entry = { key, dependencies, value, paths };
      this.entries.set(name, entry);
      return this.use(entry);
    };
    return {
      get: () => {
        const known = this.entries.get(name);
        if (known?.key === key && this.fingerprints.stillHold(known.dependencies))
          return this.use(known).value as Value;
        const stored = this.storedUnder(key);
        return stored && (keep(stored.dependencies, codec.decode(stored.head, stored.tail)).value as Value);
      },
      set: (value, filesRead = [], encoded) => {
        const { dependencies, paths } = keep(this.fingerprints.stamped(filesRead), value);
        if (!this.store || paths.some((path) => changedSince(this.since, path))) return;
        const [head, ...tail] = encoded ?? codec.encode(value);
        this.store.setBytes(key, [Buffer.from(`${JSON.stringify(dependencies)}\n`), head], tail);
      },
    };
  }

  /** What is in the slot, or else what `make` gives, which is then put there with the files that it names. */
  async through<Value extends object & { filesRead?: readonly string[] }>(
    name: string,
    options: unknown,
    inputs: readonly Input[],
    make: () => Promise<Value>,
  ): Promise<Value> {
    const slot = this.slot<Value>(name, options, inputs);
    let value = slot.get();
    if (value === undefined) slot.set((value = await make()), value.filesRead);
    return value;
  }

  /** For a small fact about each file, which would not repay an entry of its own. */
  table<Fact>(name: string): FactTable<Fact> {
    const key = `${name} ${this.root}`;
    const before = this.tables.get(name) ?? new Map(JSON.parse(this.store?.get(key) ?? "[]") as [string, Fact][]);
    const now = new Map<string, unknown>();
    const learnt: string[] = [];
    this.tables.set(name, now);
    return {
      through: (path, find) => {
        const about = `${this.fingerprints.of(path)} ${path}`;
        if (!before.has(about)) learnt.push(path);
        return now.set(about, before.get(about) ?? find()).get(about) as Fact;
      },
      save: () => {
        if (learnt.length === 0 || learnt.some((path) => changedSince(this.since, path))) return;
        this.store?.set(key, JSON.stringify([...now]));
      },
    };
  }

  /** Starts a new extraction. */
  begin(): void {
    this.paths = new Set();
  }

  /** The absolute paths on which the results since `begin` depend. */
  files(): string[] {
    return [...this.paths];
  }

  /** Takes note that the file or folder at `path` has changed. Returns whether any result came from it. */
  forget(path: string, cameOrWent: boolean = true): boolean {
    this.since = Date.now();
    const stale = new Set(this.fingerprints.forget(path, cameOrWent));
    if (stale.size === 0) return false;
    for (const [name, { paths }] of this.entries) if (paths.some((read) => stale.has(read))) this.entries.delete(name);
    return true;
  }

  private use(entry: Entry): Entry {
    for (const path of entry.paths) this.paths.add(path);
    return entry;
  }

  private storedUnder(key: string): StoredResult | undefined {
    const stored = this.store?.getBytes(key);
    if (!stored) return undefined;
    const [json, head] = firstLineOf(stored.head);
    const dependencies = JSON.parse(json) as Dependencies;
    if (!this.fingerprints.stillHold(dependencies)) return undefined;
    if (this.defersTails) return { dependencies, head, tail: () => stored.tail() ?? lose() };
    const tail = stored.tail();
    return tail && { dependencies, head, tail: () => tail };
  }
}

function lose(): never {
  throw new LostResultError("a cached result was damaged or removed while it was in use");
}
