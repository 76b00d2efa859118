// Asks SBCL what a project defines. That runs the project's code, so only `--trust` leads here.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { foldName } from "./datum.js";
import script from "./sbcl.lisp?text";

const TIMEOUT_MINUTES = 10;

/** Files are absolute paths. */
export interface SbclRequest {
  definitions: string[];
  systems: string[];
  files: string[];
  packages: string[];
}

export interface LiveMeaning {
  namespace: "function" | "variable" | "type";
  kind: string;
  docstring?: string;
  lambdaList?: string;
  /** The real path of the file that defines it, and the index of the form there. */
  path?: string;
  form?: number;
}

export interface LiveSymbol {
  name: string;
  package: string;
  /** The package that owns it, which differs for a re-export. */
  home: string;
  exported: boolean;
  meanings: LiveMeaning[];
}

export interface Image {
  symbols: LiveSymbol[];
  /** What could not be loaded, and why. */
  failures: [subject: string, reason: string][];
}

/** The loaded project; or why SBCL gave no answer. */
export function askSbcl(request: SbclRequest, root: string): Image | string {
  const folder = mkdtempSync(join(tmpdir(), "nldoc-sbcl-"));
  try {
    const [scriptFile, requestFile, output] = ["script.lisp", "request", "answer"].map((name) => join(folder, name));
    const { packages, ...paths } = request;
    const lists = Object.entries({ ...paths, packages: packages.map(unfolded) }).map(
      ([key, values]) => `:${key} (${values.map(lispString).join(" ")})`,
    );
    writeFileSync(scriptFile!, script);
    writeFileSync(requestFile!, `(:output ${lispString(output!)} ${lists.join(" ")})`);
    // The user's init file is read, since that is where Quicklisp finds the dependencies.
    const flags = ["--noinform", "--non-interactive", "--load", scriptFile!, "--end-toplevel-options", requestFile!];
    const timeout = TIMEOUT_MINUTES * 60_000;
    const { error } = spawnSync("sbcl", flags, { cwd: root, stdio: "ignore", timeout, killSignal: "SIGKILL" });
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code === "ETIMEDOUT") return `loading took more than ${TIMEOUT_MINUTES} minutes`;
    if (error) return "sbcl is not installed";
    const answer = existsSync(output!) ? readFileSync(output!, "utf8") : "";
    return answer.endsWith("]]") ? imageOf(JSON.parse(answer) as Answer) : "SBCL ended while it loaded the project";
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function lispString(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&")}"`;
}

function unfolded(name: string): string {
  return name.startsWith("|") ? name.slice(1, -1) : name.toUpperCase();
}

type MeaningRow = [LiveMeaning["namespace"], string, string | null, string | null, string | null, number | null];
type SymbolRow = [name: string, home: string, exported: true | null, MeaningRow[]];
type Answer = [Image["failures"], [packageName: string, SymbolRow[]][]];

function imageOf([failures, packages]: Answer): Image {
  const symbols = packages.flatMap(([packageName, rows]) =>
    rows.map(([name, home, exported, meanings]) => ({
      name: foldName(name),
      package: foldName(packageName),
      home: foldName(home),
      exported: exported === true,
      meanings: meanings.map(([namespace, kind, docstring, lambdaList, path, form]) => ({
        namespace,
        kind,
        docstring: docstring ?? undefined,
        lambdaList: lambdaList ?? undefined,
        path: path ?? undefined,
        form: form ?? undefined,
      })),
    })),
  );
  return { symbols, failures };
}
