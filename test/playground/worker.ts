// The worker's jobs, done in this process on the files of a site.
import { runInNewContext } from "node:vm";
import { emit, extract } from "../../index.js";
import { Responder } from "../../playground/worker/responder.js";
import { textOf } from "../../model/prose.js";
import { elementsIn } from "../emitters/html/sample.js";
import { folderWith } from "../support/commands.js";

export async function playgroundOf(project, options = {}) {
  const settings = { cwd: typeof project === "string" ? project : folderWith(project), ...options };
  const output = await emit(await extract(settings), settings);
  const files = Object.fromEntries(output.map(({ path, content }) => [path, content]));
  const responder = new Responder(() => performance.timeOrigin + performance.now());
  /** The files that the worker has asked for. */
  const fetched = [];
  const valueOf = (path) => (
    fetched.push(path),
    runInNewContext(`${files[path]} window.nldocFiles`, { window: {} })[path]
  );
  const ask = (job) => {
    let reply = responder.reply({ job, files: {} });
    while (reply.missing) {
      reply = responder.reply({ job, files: Object.fromEntries(reply.missing.map((path) => [path, valueOf(path)])) });
    }
    return reply;
  };
  const inputs = [];
  return {
    files,
    fetched,
    ask,
    /** The blocks that have a Run button, in the order of the files. */
    examples: Object.keys(files)
      .filter((path) => path.endsWith(".html"))
      .flatMap((path) => elementsIn(files[path], "div").filter(({ properties }) => properties.dataExample))
      .map((block) => {
        const [, page, index] = /^(.*)#(\d+)$/.exec(block.properties.dataExample);
        const run = (code = textOf(block)) => ask({ kind: "example", example: { page, index: Number(index) }, code });
        return { code: textOf(block), run };
      }),
    /** Gives the prompt one more input. */
    enter(code) {
      const answer = ask({ kind: "input", earlier: [...inputs], code });
      inputs.push(code);
      return answer;
    },
  };
}

/** What the reader sees of each expression, in short. */
export const shownIn = ({ results }) => results.map(({ value, error, note }) => value ?? error ?? note);
