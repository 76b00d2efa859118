// The language server's answers in a workspace of 1,000 modules, from the editor's request to the reply.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { connect, uriOf } from "../../test/support/lsp-client.js";
import { library } from "../corpus.js";
import { emptyFolder, environment, median, NLDOC, printRow, runOnce } from "../measure.js";

const ROUNDS = 50;
/** The server is warm once it has used no processor time for this long. */
const QUIET_MS = 500;
const CAPABILITIES = { textDocument: { hover: { contentFormat: ["markdown"] } } };

export async function run() {
  const { folder } = library(50);
  const cache = emptyFolder();
  runOnce([...NLDOC, "help", "sql3:open"], { cache });
  const start = performance.now();
  const { child, connection } = await connect(NLDOC, { folder, env: environment(cache), capabilities: CAPABILITIES });
  try {
    await connection.sendRequest("workspace/symbol", { query: "open" });
    const seconds = (performance.now() - start) / 1000;
    await untilQuiet(child.pid);
    const peak = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${child.pid}/status`, "utf8"))[1];
    printRow("Language server, from its start to 1,000 modules read", { seconds, megabytes: peak / 1024 });
    await timeAnswers(connection, join(folder, "sqlite3x7.lsp"));
  } finally {
    child.kill();
  }
}

async function timeAnswers(connection, path) {
  const uri = uriOf(path);
  // A built-in, a name of the file itself, one of another module, and one of a standard module.
  const names = ["append", "sql3x7:open", "statx49:sdev", "crypto:md5"];
  const text = `${names.join("\n")}\n${readFileSync(path, "latin1")}`;
  const tell = (method, params) => connection.sendNotification(`textDocument/${method}`, params);
  const time = async (method, line) => {
    const start = performance.now();
    const position = { line, character: names[line].indexOf(":") + 1 };
    const context = { includeDeclaration: true };
    const answer = await connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, context });
    const seconds = (performance.now() - start) / 1000;
    const isFound = method === "references" ? answer.length > 1 : JSON.stringify(answer).includes(names[line]);
    if (!isFound) throw new Error(`no ${method} for ${names[line]}`);
    return seconds;
  };
  await tell("didOpen", { textDocument: { uri, version: 0, languageId: "newlisp", text } });
  const [hovers, afterEdits, completions, references, builtinReferences] = [[], [], [], [], []];
  for (let round = 1; round <= ROUNDS; round++) {
    await tell("didChange", { textDocument: { uri, version: round }, contentChanges: [{ text: `${text}(${round}` }] });
    afterEdits.push(await time("hover", 1));
    for (const line of names.keys()) hovers.push(await time("hover", line));
    completions.push(await time("completion", 2));
    for (const line of [1, 2]) references.push(await time("references", line));
    builtinReferences.push(await time("references", 0));
  }
  printRow("Hover, 1,000 modules, median", { seconds: median(hovers) });
  printRow("Hover, 1,000 modules, 95th percentile", {
    seconds: hovers.toSorted((a, b) => a - b).at(-hovers.length / 20),
  });
  printRow(`Hover right after an edit to ${basename(path)}`, { seconds: median(afterEdits) });
  printRow("References, 1,000 modules, median", { seconds: median(references) });
  printRow("References, 1,000 modules, the slowest", { seconds: Math.max(...references) });
  printRow("References to the built-in append", { seconds: median(builtinReferences) });
  printRow("Completion, 1,000 modules", { seconds: median(completions) });
}

async function untilQuiet(pid) {
  const ticks = () => readFileSync(`/proc/${pid}/stat`, "utf8").split(" ").slice(13, 15).join();
  for (let before; before !== (before = ticks());) await pause(QUIET_MS);
}
