// Common Lisp's packages and Scheme's libraries: what they export, and whose name a symbol is.
import type { Name } from "./definitions.js";
import type { Unit } from "./unit.js";

export interface Export {
  /** The name inside a library that renames what it exports. */
  local: string;
  unit: Unit;
  start: number;
}

export interface Package {
  name: string;
  /** Whether the project has its definition, and so knows what it exports. */
  isDefined: boolean;
  exports: Map<string, Export>;
  uses: string[];
  /** For each name that is taken from another package, that package. A shadowed name is taken from this one. */
  imports: Map<string, string>;
  /** Packages all of whose exports it passes on. */
  reexports: { from: string; unit: Unit; start: number }[];
}

/** How many packages a name is followed through. */
const MAX_HOPS = 20;

export class Packages {
  /** The first place where an export is no plain name. */
  computedExports?: Pick<Export, "unit" | "start">;
  private readonly byName = new Map<string, Package>();
  private readonly nicknames = new Map([
    ["common-lisp", "cl"],
    ["common-lisp-user", "cl-user"],
  ]);

  all(): Package[] {
    return [...this.byName.values()];
  }

  /** Makes the package if it is new. */
  named(nameOrNickname: string): Package {
    const name = this.nameOf(nameOrNickname);
    let found = this.byName.get(name);
    if (!found) {
      found = { name, isDefined: false, exports: new Map(), uses: [], imports: new Map(), reexports: [] };
      this.byName.set(name, found);
    }
    return found;
  }

  addNickname(nickname: string, name: string): void {
    this.nicknames.set(nickname, name);
  }

  nameOf(nameOrNickname: string): string {
    return this.nicknames.get(nameOrNickname) ?? nameOrNickname;
  }

  /** The package that a symbol belongs to when it is read in `scope`. */
  homeOf({ name, package: prefix }: Name, scope: string | undefined): string | undefined {
    let home = prefix ?? scope;
    for (let hops = 0; home !== undefined && hops < MAX_HOPS; hops++) {
      const current = this.byName.get(this.nameOf(home));
      const source = current?.imports.get(name) ?? current?.uses.find((used) => this.exports(used, name));
      if (source === undefined || this.nameOf(source) === current?.name) break;
      home = source;
    }
    return home === undefined ? undefined : this.nameOf(home);
  }

  exports(packageName: string, name: string): boolean {
    return this.byName.get(this.nameOf(packageName))?.exports.has(name) ?? false;
  }

  /** Adds what packages pass on to their own exports. Call it once all packages are known. */
  resolveReexports(): void {
    const done = new Set<Package>();
    const resolve = (target: Package, hops: number): void => {
      if (done.has(target) || hops > MAX_HOPS) return;
      done.add(target);
      for (const { from, unit, start } of target.reexports) {
        const source = this.named(from);
        resolve(source, hops + 1);
        for (const name of source.exports.keys()) {
          if (!target.exports.has(name)) target.exports.set(name, { local: name, unit, start });
          if (!target.imports.has(name)) target.imports.set(name, source.name);
        }
      }
    };
    for (const target of this.all()) resolve(target, 0);
  }
}
