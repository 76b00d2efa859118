// What each spelling of a symbol means at the point that the scanner has reached.
import { contextOf, MAIN, qualify, termOf } from "../code/forms.js";
import { isBuiltin } from "./builtin-names.js";
import type { Reference } from "./reference.js";

export interface Variable {
  /** As a caller in MAIN writes it. */
  name: string;
  isBuiltin: boolean;
  /** The binding that is in force. */
  binding: Reference | undefined;
}

interface Resolution {
  variable: Variable;
  /** Of `db:query`: `db`, which may be a local that holds a context. */
  holder: Variable | undefined;
}

export class SymbolTable {
  private readonly variables = new Map<string, Variable>();
  /** By spelling, in the current context. */
  private readonly meanings = new Map<string, Resolution>();
  /** Once `Db:open` has been read, a bare `open` in Db is no longer the built-in. */
  private readonly spelledOut = new Set<string>();

  constructor(
    public context: string,
    private readonly globals: ReadonlySet<string>,
  ) {}

  switchTo(context: string): void {
    this.context = context;
    this.meanings.clear();
  }

  named(name: string): Variable {
    let variable = this.variables.get(name);
    if (!variable) this.variables.set(name, (variable = { name, isBuiltin: isBuiltin(name), binding: undefined }));
    return variable;
  }

  meaningOf(written: string): Resolution {
    let meaning = this.meanings.get(written);
    if (!meaning) this.meanings.set(written, (meaning = this.resolve(written)));
    return meaning;
  }

  private resolve(written: string): Resolution {
    const qualifier = contextOf(written);
    if (qualifier === undefined) return { variable: this.named(this.nameOfBare(written)), holder: undefined };
    const name = qualify(written, this.context);
    this.spelledOut.add(name);
    this.meanings.delete(termOf(written));
    return { variable: this.named(name), holder: this.named(qualify(qualifier, this.context)) };
  }

  private nameOfBare(written: string): string {
    if (this.context === MAIN) return written;
    const own = `${this.context}:${written}`;
    const isGlobal = isBuiltin(written) || written === this.context || this.globals.has(written);
    return isGlobal && !this.spelledOut.has(own) ? written : own;
  }
}
