// The manual to text, beside two general converters.
import { MANUAL } from "../corpus.js";
import { emptyFolder, NLDOC, printRow, race, runOnce } from "../measure.js";

export function run() {
  const command = [...NLDOC, "manual", MANUAL, "-f", "text", "-o", "-"];
  const [cold, pandoc] = race([command, ["pandoc", "-t", "plain", MANUAL]]);
  printRow("The manual to text, cold", cold, "`pandoc -t plain`", pandoc);
  const cache = emptyFolder();
  runOnce(command, { cache });
  const [warm, lynx] = race([command, ["lynx", "-dump", MANUAL]], { runs: 21, cache });
  printRow("The manual to text, warm", warm, "`lynx -dump`", lynx);
}
