// Runs `nldoc check` as a task, whose findings the editor lists as problems.
import { ProcessExecution, Task, tasks, workspace } from "vscode";
import { currentFolder, nldoc } from "./program.js";

export async function checkProject(): Promise<void> {
  const folder = await currentFolder();
  if (!folder) return;
  await workspace.saveAll();
  const { command, args, env } = nldoc("check");
  const execution = new ProcessExecution(command, args, { cwd: folder.uri.fsPath, env });
  const task = new Task({ type: "nldoc" }, folder, "check", "nldoc", execution, "$nldoc");
  task.presentationOptions = { clear: true, echo: false };
  await tasks.executeTask(task);
}
