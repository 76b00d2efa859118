// `nldoc` without a command's name: the usage, the version, or newlispdoc's command line.
import { existsSync } from "node:fs";
import { UsageError } from "../../model/diagnostics.js";
import { version } from "../../package.json";
import { COMMANDS } from "../command-table.js";
import { print } from "../look-up-arguments.js";
import { didYouMean } from "../../project/wording.js";

export async function run(args: string[]): Promise<number> {
  const [first] = args;
  if (first === undefined) {
    process.stderr.write(usage());
    return 2;
  }
  if (first === "--help" || first === "-h") return print(usage());
  if (first === "--version" || first === "-V") return print(`${version}\n`);
  if (/^-|[./*]/.test(first) || existsSync(first)) return (await import("./newlispdoc.js")).run(args);
  throw new UsageError(`unknown command "${first}". ${didYouMean(first, COMMANDS.keys()) ?? "See nldoc --help."}`);
}

function usage(): string {
  const rows: [form: string, summary: string][] = [...COMMANDS].map(([name, { operands, summary }]) => [
    `${name} ${operands}`,
    summary,
  ]);
  rows.push(
    ["[-s] [-d] FILE...", "Do as newlispdoc does: write pages into the current folder"],
    ["[-s] [-d] -url FILE [MS]", "The same, for the URLs that FILE lists"],
  );
  const width = Math.max(...rows.map(([form]) => form.length));
  return [
    "The documentation toolchain for newLISP.",
    "",
    "Usage:",
    ...rows.map(([form, summary]) => `  nldoc ${form.padEnd(width)}  ${summary}`),
    "",
    "nldoc COMMAND --help lists a command's options, and nldoc --version prints the version.",
    "",
  ].join("\n");
}
