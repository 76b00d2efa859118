// Where a forge shows the project's files. Git's own files are read directly: that is quick, and runs no program.
import { join, resolve } from "node:path";
import { urlOf } from "../model/urls.js";
import type { Settings } from "./options/settings.js";
import { ancestorsOf, isInside, portablePath, statusOf } from "./paths.js";
import { readOptionalText } from "./reading.js";

/** What stands between a repository's address and the branch, by host. GitHub's form is the default. */
const FILE_VIEWS: [host: RegExp, view: string][] = [
  [/gitlab|salsa\.debian/, "-/blob"],
  [/codeberg|gitea|forgejo/, "src/branch"],
  [/bitbucket/, "src"],
  [/(^|\.)sr\.ht$/, "tree"],
];

/** The URL to which a file's path from `root` is appended, if one is known. */
export function sourceRootOf(root: string, { remoteRoot, localRoot }: Settings, homePage?: string): string | undefined {
  const checkout = ancestorsOf(root).find((folder) => statusOf(join(folder, ".git")));
  const git = checkout === undefined ? {} : readCheckout(checkout);
  const repository = git.remote ?? (homePage !== undefined && isRepositoryPage(homePage) ? homePage : undefined);
  const remote =
    remoteRoot === undefined ? repository && filesOfRepository(repository, git.branch) : webUrl(remoteRoot);
  if (!remote) return undefined;
  const local = localRoot ?? checkout ?? root;
  if (isInside(local, root)) return `${remote}/${local === root ? "" : `${urlOf(portablePath(local, root))}/`}`;
  // The local root is below the project's, so a path climbs out of the remote root and into it again.
  return new URL(`${portablePath(local, root)}/`, `${remote}/`).href;
}

function isRepositoryPage(url: string): boolean {
  return /^https?:\/\/(www\.)?(github\.com|gitlab\.[\w.-]+|codeberg\.org|bitbucket\.org|git\.sr\.ht)(\/[^/]+){2}\/?$/.test(
    url,
  );
}

/** Without a branch, HEAD names the repository's default one. */
function filesOfRepository(remote: string, branch: string = "HEAD"): string | undefined {
  const scpLike = /^(?:[^@/]+@)?([^:/]{2,}):(?!\/\/)\/?(.+)$/.exec(remote);
  const address = scpLike
    ? `https://${scpLike[1]}/${scpLike[2]}`
    : remote.replace(/^(?:git\+)?(?:ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?/, "https://$1");
  const repository = webUrl(address)?.replace(/\.git$/, "");
  if (repository === undefined) return undefined;
  const { hostname } = new URL(repository);
  const view = FILE_VIEWS.find(([host]) => host.test(hostname))?.[1] ?? "blob";
  return `${repository}/${view}/${urlOf(branch)}${view === "tree" ? "/item" : ""}`;
}

/** The address without credentials, query or closing slash. */
function webUrl(address: string): string | undefined {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return undefined;
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/$/, "");
}

function readCheckout(checkout: string): { remote?: string; branch?: string } {
  const read = (folder: string, name: string): string => readOptionalText(join(folder, name))?.trim() ?? "";
  // In a worktree or a submodule, .git is a file that names the folder.
  const own = resolve(checkout, /^gitdir: (.+)/.exec(read(checkout, ".git"))?.[1] ?? ".git");
  const shared = resolve(own, read(own, "commondir"));
  const head = /^ref: refs\/heads\/(.+)/.exec(read(own, "HEAD"));
  const remoteHead = /^ref: refs\/remotes\/origin\/(.+)/.exec(read(shared, "refs/remotes/origin/HEAD"));
  return { remote: remoteIn(read(shared, "config")), branch: (head ?? remoteHead)?.[1] };
}

/** The address of origin, or else of the first remote. */
function remoteIn(configuration: string): string | undefined {
  const remotes = configuration.split(/^[ \t]*\[/m).filter((section) => section.startsWith("remote "));
  const section = remotes.find((remote) => remote.startsWith('remote "origin"')) ?? remotes[0];
  return /^[ \t]*url[ \t]*=[ \t]*"?([^"\n]+)/m.exec(section ?? "")?.[1]!.trim();
}
