// The commands of `nldoc`. A new one is a file in commands/ and a row here.

export interface Command {
  /** What follows the command's name, as the usage shows it. */
  operands: string;
  summary: string;
  /** Whether its work goes on after `run` has returned. */
  lingers?: boolean;
  /** `run` takes the arguments after the command's name, and returns the exit code. */
  load(): Promise<{ run(args: string[]): number | Promise<number> }>;
}

export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    "build",
    { operands: "[PATH|GLOB...]", summary: "Document files and folders", load: () => import("./commands/build.js") },
  ],
  ["manual", { operands: "[FILE]", summary: "Convert newLISP's manual", load: () => import("./commands/manual.js") }],
  [
    "check",
    {
      operands: "[PATH|GLOB...]",
      summary: "Lint the docs, run their examples and measure their coverage",
      load: () => import("./commands/check.js"),
    },
  ],
  [
    "diff",
    {
      operands: "[OLD [NEW]]",
      summary: "Compare the API of two releases: git refs, folders or index files",
      load: () => import("./commands/diff.js"),
    },
  ],
  [
    "init",
    {
      operands: "[FOLDER]",
      summary: "Write a configuration, a baseline and a workflow for CI",
      load: () => import("./commands/init.js"),
    },
  ],
  [
    "serve",
    {
      operands: "[PATH|GLOB...]",
      summary: "Show the site, and rebuild it on every change",
      load: () => import("./commands/serve.js"),
    },
  ],
  ["help", { operands: "NAME", summary: "Show the documentation of a name", load: () => import("./commands/help.js") }],
  [
    "apropos",
    {
      operands: "PATTERN",
      summary: "Search the names, and then their text",
      load: () => import("./commands/apropos.js"),
    },
  ],
  [
    "source",
    { operands: "NAME", summary: "Show the definition of a name", load: () => import("./commands/source.js") },
  ],
  [
    "lsp",
    {
      operands: "--stdio",
      summary: "Be an editor's language server",
      lingers: true,
      load: () => import("./commands/lsp.js"),
    },
  ],
]);
