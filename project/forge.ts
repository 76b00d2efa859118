// Where a forge shows the project's files.
import { urlOf } from "../model/urls.js";
import { Checkout, type Revision } from "./git-files.js";
import type { Settings } from "./options/settings.js";
import { isInside, portablePath } from "./paths.js";

type Roots = Pick<Settings, "remoteRoot" | "localRoot">;

/** What stands between a repository's address and a file's path. */
type FileView = (revision: Revision) => string;

const gitHubView: FileView = ({ name }) => `blob/${name}`;

/** Any other host may be a private machine, whose paths must not be published. */
const FORGES: [host: RegExp, view: FileView][] = [
  [/gitlab|^salsa\.debian\.org$|^framagit\.org$|^invent\.kde\.org$|^gitgud\.io$/, ({ name }) => `-/blob/${name}`],
  [/codeberg|gitea|forgejo/, ({ kind, name }) => `src/${kind}/${name}`],
  [/^(bitbucket|notabug)\.org$|gogs/, ({ name }) => `src/${name}`],
  [/(^|\.)sr\.ht$/, ({ name }) => `tree/${name}/item`],
  [/github|^gitee\.com$|\.ghe\.com$/, gitHubView],
];
/** A name that only the user's SSH configuration knows: `work`, `github.com-work` or `work.github.com`. */
const SSH_ALIAS =
  /^[^.]+$|\.[^.]*[^a-z.][^.]*$|\.(github\.com|gitlab\.com|bitbucket\.org|codeberg\.org)$|^(github|gitlab)\.(work|personal|home)$/;
/** The address of a folder, up to its revision: a host, an owner, a repository and a file view. */
const FOLDER_VIEW = /^(https?:\/(?:\/[^/]+){3,}?\/(?:blob|tree|src))(\/(?:branch|tag|commit))?\/[^/]+/;
const DEFAULT_BRANCH: Revision = { kind: "branch", name: "HEAD" };

/** The URL to which a file's path from `root` is appended, if one is known. */
export function sourceRootOf(root: string, roots: Roots, homePage?: string): string | undefined {
  const checkout = Checkout.around(root);
  if (roots.remoteRoot !== undefined) return joined(webUrl(roots.remoteRoot), root, roots, checkout);
  const remotes = checkout?.remote() ?? [];
  const addresses = remotes.length === 0 && homePage !== undefined && isRepositoryPage(homePage) ? [homePage] : remotes;
  return joined(filesOf(addresses, checkout?.revision() ?? DEFAULT_BRANCH), root, roots, checkout);
}

/** As `sourceRootOf`, for a tag in place of what is checked out. */
export function sourceRootAt(root: string, roots: Roots, tag: string): string | undefined {
  const checkout = Checkout.around(root);
  const revision: Revision = { kind: "tag", name: tag };
  if (roots.remoteRoot === undefined) return joined(filesOf(checkout?.remote() ?? [], revision), root, roots, checkout);
  const given = webUrl(roots.remoteRoot) ?? "";
  if (!FOLDER_VIEW.test(given)) return undefined;
  const files = given.replace(
    FOLDER_VIEW,
    (_, view: string, kind?: string) => `${view}${kind ? "/tag" : ""}/${urlOf(tag)}`,
  );
  return joined(files, root, roots, checkout);
}

/** The name of the remote repository. That of a mere folder would differ from one clone to the next. */
export function repositoryNameOf(root: string): string | undefined {
  const [remote = ""] = Checkout.around(root)?.remote() ?? [];
  const address = webAddressOf(remote);
  const path = address === undefined ? /^(.*)\.git\/?$/.exec(remote)?.[1] : new URL(address).pathname;
  return path?.split(/[/\\]/).at(-1) || undefined;
}

/** Says why there are no links, where the checkout has a remote on another machine. */
export function adviceOnRemote(root: string, roots: Roots): string | undefined {
  const addresses = roots.remoteRoot === undefined ? (Checkout.around(root)?.remote() ?? []) : [];
  const url = addresses.length === 0 || addresses.some(repositoryOf) ? undefined : webAddressOf(addresses[0]!);
  if (url === undefined) return undefined;
  return `the git remote's host ${new URL(url).hostname} is no known forge, so no source is linked to it: give the address of the files with --remote-root`;
}

function joined(
  remote: string | undefined,
  root: string,
  { localRoot }: Roots,
  checkout?: Checkout,
): string | undefined {
  if (!remote) return undefined;
  const local = localRoot ?? checkout?.top ?? root;
  if (isInside(local, root)) return `${remote}/${local === root ? "" : `${urlOf(portablePath(local, root))}/`}`;
  // The local root is below the project's, so a path climbs out of the remote root and into it again.
  return new URL(`${portablePath(local, root)}/`, `${remote}/`).href;
}

function isRepositoryPage(url: string): boolean {
  return /^https?:\/\/(www\.)?(github\.com|gitlab\.[\w.-]+|codeberg\.org|bitbucket\.org|git\.sr\.ht)(\/[^/]+){2}\/?$/.test(
    url,
  );
}

/** At the first of the addresses that is a forge's. */
function filesOf(addresses: string[], revision: Revision): string | undefined {
  const [repository] = addresses.flatMap((address) => repositoryOf(address) ?? []);
  return repository && `${repository.url}/${repository.view({ ...revision, name: urlOf(revision.name) })}`;
}

function repositoryOf(address: string): { url: string; view: FileView } | undefined {
  const url = webAddressOf(address);
  if (url === undefined) return undefined;
  const { hostname, pathname } = new URL(url);
  if (!/^https?:/i.test(address) && SSH_ALIAS.test(hostname)) return undefined;
  // Most forges that people run themselves understand GitHub's form.
  const looksLikeForge =
    /^git\.[^.]+\./.test(hostname) && /^\/(?!(home|srv|var|opt|git|repos?)\/)[^/~]+\/[^/]+$/.test(pathname);
  const view =
    FORGES.find(([host]) => host.test(hostname.replace(/^www\./, "")))?.[1] ??
    (looksLikeForge ? gitHubView : undefined);
  return view && { url, view };
}

/** A forge may take SSH on a host of its own, such as ssh.github.com. */
function webAddressOf(remote: string): string | undefined {
  const [, host, path] =
    /^(?:[^@/]+@)?([^:/]{2,}):(?!\/\/)\/?(.+)$/.exec(remote) ??
    /^(?:git\+ssh|ssh\+git|ssh|git):\/\/(?:[^/]*@)?([^/:]+)(?::\d+)?\/(.*)$/.exec(remote) ??
    [];
  const address = host === undefined ? remote : `https://${host.replace(/^(alt)?ssh\.(?=.+\.)/i, "")}/${path}`;
  return webUrl(address)?.replace(/\.git$/, "");
}

/** The address without credentials, query or closing slash. */
function webUrl(address: string): string | undefined {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return undefined;
  const { origin, pathname } = new URL(address);
  return origin + pathname.replace(/\/$/, "");
}
