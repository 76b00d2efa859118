// A look-up with a warm cache, beside Node's start.
import { BARE_NODE, emptyFolder, NLDOC, printRow, race, runOnce } from "../measure.js";

export function run() {
  const help = [...NLDOC, "help", "append"];
  const place = { cwd: emptyFolder(), cache: emptyFolder() };
  runOnce(help, place);
  const [ours, bare] = race([help, BARE_NODE], { runs: 21, ...place });
  printRow("`nldoc help append`, warm", ours, "`node -e 0`", bare);
}
