// How a report names a file: an editor looks for it from the current folder, and a CI service from its workspace.
import { resolve } from "node:path";
import { isInside, portablePath, realPath, shownPath } from "../project/paths.js";

/** The function that it gives takes an absolute path. */
export function pathsForReport(reporter: string): (path: string) => string {
  const { GITHUB_WORKSPACE, CI_PROJECT_DIR } = process.env;
  const workspace = { github: GITHUB_WORKSPACE, junit: CI_PROJECT_DIR ?? GITHUB_WORKSPACE }[reporter];
  const top = workspace ? realPath(resolve(workspace)) : undefined;
  return (path) => (top && isInside(top, path) ? portablePath(top, path) : shownPath(path));
}
