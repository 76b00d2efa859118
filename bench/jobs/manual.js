// The manual to text, beside two general converters.
import { MANUAL } from "../corpus.js";
import { NLDOC, printRow, race } from "../measure.js";

export function run() {
  const [ours, pandoc, lynx] = race([
    [...NLDOC, "manual", MANUAL, "-f", "text", "-o", "-"],
    ["pandoc", "-t", "plain", MANUAL],
    ["lynx", "-dump", MANUAL],
  ]);
  printRow("The manual to text", ours, "`pandoc -t plain`", pandoc);
  printRow("The manual to text", ours, "`lynx -dump`", lynx);
}
