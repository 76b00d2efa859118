// nldoc serve
import type { Diagnostic } from "../../model/diagnostics.js";
import { wantedDiagnostics } from "../../project/output/publishing.js";
import { kindOfFailure } from "../../startup/failure.js";
import { withCommandLine } from "../flags.js";
import { LINK_OPTIONS, PAGE_OPTIONS, PROJECT_OPTIONS, SERVE_OPTIONS } from "../../project/options/table.js";
import { shownPath } from "../../project/paths.js";
import { SiteServer } from "../serve/server.js";
import { type Build, LiveProject } from "../../project/watching/live-project.js";
import { LazySite } from "../serve/site.js";
import { type Changes, Watcher } from "../../project/watching/watcher.js";
import { contentsOf } from "../../project/summary.js";
import { Terminal } from "../terminal.js";
import { causeOf } from "../../project/wording.js";

const FLAGS = { ...SERVE_OPTIONS, ...PROJECT_OPTIONS, ...PAGE_OPTIONS, ...LINK_OPTIONS };

export function run(args: string[]): Promise<number> {
  return withCommandLine("serve", FLAGS, args, async ({ operands, flags }) => {
    const terminal = new Terminal();
    const watcher = new Watcher((folder, error) =>
      terminal.say(`Cannot watch ${shownPath(folder)}: ${causeOf(error)}`),
    );
    const session = new LiveProject({ ...flags, inputs: operands }, (folder) => watcher.watch(folder));
    const showDiagnostics = showerOfNewDiagnostics(terminal);

    const first = await session.build(terminal.progress);
    let site = new LazySite(first);
    const server = new SiteServer((path) => site.file(path));
    const address = await server.listen(first.settings.port);
    showDiagnostics(first);
    process.stdout.write(`Serving ${contentsOf(first.project.documentation)} at ${address}\n`);

    // A signal is the one way to stop serving, so it is no failure.
    for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(0));
    return keepRebuilding(watcher, terminal, async (changes) => {
      if (!(await session.absorb(changes))) return false;
      const build = await session.build();
      site = new LazySite(build);
      server.reloadBrowsers();
      showDiagnostics(build);
      return true;
    });
  });
}

/** Never ends. While a build fails, the last good one is served. */
async function keepRebuilding(
  watcher: Watcher,
  terminal: Terminal,
  rebuild: (changes: Changes) => Promise<boolean>,
): Promise<never> {
  let lastFailure: string | undefined;
  for (;;) {
    const changes = await watcher.changes();
    const start = performance.now();
    try {
      if (await rebuild(changes)) terminal.say(`Rebuilt in ${Math.round(performance.now() - start)} ms.`);
      lastFailure = undefined;
    } catch (error) {
      const failure = `nldoc: ${kindOfFailure(error)}: ${causeOf(error)}`;
      if (failure !== lastFailure) terminal.say(failure);
      lastFailure = failure;
    }
  }
}

/** A file that was not extracted again has the very same diagnostics, which need no repeating. */
function showerOfNewDiagnostics(terminal: Terminal): (build: Build) => void {
  const shown = new WeakSet<Diagnostic>();
  return ({ project, settings }) => {
    const fresh = wantedDiagnostics(project.diagnostics, settings).filter((found) => !shown.has(found));
    for (const found of fresh) shown.add(found);
    terminal.showDiagnostics(fresh, project.root);
  };
}
