// nldoc serve
import {
  CHECK_OPTIONS,
  LINK_OPTIONS,
  PAGE_OPTIONS,
  PROJECT_OPTIONS,
  SERVE_OPTIONS,
} from "../../project/options/table.js";
import { shownPath } from "../../project/paths.js";
import { contentsOf } from "../../project/summary.js";
import { LiveProject } from "../../project/watching/live-project.js";
import { Watcher } from "../../project/watching/watcher.js";
import { causeOf } from "../../project/wording.js";
import { withCommandLine } from "../flags.js";
import { LivePreview } from "../serve/preview.js";
import { StopSignals } from "../serve/signals.js";
import { Terminal } from "../terminal.js";

const { examples, allChecks } = CHECK_OPTIONS;
const FLAGS = { ...SERVE_OPTIONS, ...PROJECT_OPTIONS, ...PAGE_OPTIONS, ...LINK_OPTIONS, examples, allChecks };

export function run(args: string[]): Promise<number> {
  return withCommandLine("serve", FLAGS, args, async ({ operands, flags }) => {
    const terminal = new Terminal();
    const watcher = new Watcher((folder, error) =>
      terminal.say(`Cannot watch ${shownPath(folder)}: ${causeOf(error)}`),
    );
    const project = new LiveProject({ ...flags, inputs: operands }, (folder) => watcher.watch(folder));

    const first = await project.build(terminal.progress);
    watcher.watchForReplacement(first.project.root);
    const signals = new StopSignals();
    const preview = new LivePreview(terminal, signals);
    preview.show(first);
    const address = await preview.server.listen(first.settings.port);
    terminal.clear();
    process.stdout.write(`Serving ${contentsOf(first.project.documentation)} at ${address}\n`);

    for (;;) {
      const changes = await watcher.changes();
      const start = performance.now();
      try {
        if (!(await project.absorb(changes))) continue;
        preview.expectBuild();
        preview.show(await signals.withoutHandlers(() => project.build()));
        terminal.say(`Rebuilt in ${Math.round(performance.now() - start)} ms.`);
      } catch (error) {
        preview.showFailure(error);
      }
    }
  });
}
