// `--versions`: a build of the working tree, with each tag's beside it in a folder of its name.
import type { Documentation } from "../../model/documentation.js";
import { type Diagnostic, UsageError, warning } from "../../model/diagnostics.js";
import { pageFile } from "../../model/urls.js";
import type { ExtractedProject } from "../extraction/project.js";
import { sourceRootAt } from "../forge.js";
import type { Settings } from "../options/settings.js";
import type { Formatter } from "../output/emitting.js";
import { isOutputPath } from "../output/manifest.js";
import type { Progress } from "../progress.js";
import { withTemporaryFolder } from "./copying.js";
import { extractCommit, type WorkingTree } from "./extracting.js";
import { Repository, shallowWarnings, type GitTag } from "./git.js";
import { ReleaseHistory } from "./history.js";
import { renderVersions } from "./rendering.js";

interface VersionStages {
  transform(documentation: Documentation): Documentation | Promise<Documentation>;
  progress?: Progress;
}

/** The formats that make one book or file for a reader, and so have no room for other versions. */
const SINGLE_FORMATS = ["docset", "epub"];
/** What the formats write beside the pages. */
const OWN_FILES = /^(custom|playground|previews|search|theme)$|\.(html|json|md|sexp|sxml|txt)$/i;

/** Gives the project with the release of each name, and a formatter that also renders the tags. */
export async function withVersions(
  project: ExtractedProject,
  formatter: Formatter,
  settings: Settings,
  { transform, progress }: VersionStages,
): Promise<{ project: ExtractedProject; formatter: Formatter }> {
  const tree = { repository: new Repository(project.root), root: project.root, settings };
  const tags = tree.repository.requireTags(settings.versions!);
  const diagnostics: Diagnostic[] = [...project.diagnostics, ...shallowWarnings(tree.repository)];
  const history = new ReleaseHistory();
  const taken = foldersOf(project);
  for (const [index, tag] of tags.entries()) {
    progress?.("Reading tag", index + 1, tags.length);
    try {
      claimFolder(tag.name, taken);
      const { documentation, images } = await extractTag(tree, tag);
      history.add(tag.name, tag.name, { documentation: await transform(documentation), images });
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      diagnostics.push(warning("tag-not-built", `the tag ${tag.name} is left out: ${error.message}`, { file: "." }));
    }
  }
  history.add(settings.projectVersion ?? "current", settings.projectVersion, project);
  const isSingle = formatter.options.singleFile || SINGLE_FORMATS.includes(formatter.format);
  return {
    project: { ...project, diagnostics, documentation: history.versions.at(-1)!.documentation },
    formatter: isSingle
      ? formatter
      : { ...formatter, render: (_, overrides) => renderVersions(history.versions, formatter, overrides?.cache) },
  };
}

/** An old release's warnings are dropped, since nobody can mend them. */
function extractTag(tree: WorkingTree, { name, commit }: GitTag): Promise<ExtractedProject> {
  const sourceRoot = sourceRootAt(tree.root, tree.settings, name);
  return withTemporaryFolder(async (folder) => {
    const { project } = await extractCommit(tree, commit, folder, sourceRoot);
    const { documentation } = project;
    return {
      ...project,
      documentation: { ...documentation, project: { ...documentation.project, version: name, sourceRoot } },
    };
  });
}

/** Those that the working tree's pages and pictures are in. In lower case, as some file systems ignore it. */
function foldersOf({ documentation, images }: ExtractedProject): Set<string> {
  const files = [...documentation.pages.map(pageFile), ...images.map(({ path }) => path)];
  const folders = files.flatMap((file) => Array.from(file.matchAll(/\/|$/g), ({ index }) => file.slice(0, index)));
  return new Set(folders.map((folder) => folder.toLowerCase()));
}

function claimFolder(tag: string, taken: Set<string>): void {
  if (!isOutputPath(tag)) throw new UsageError("its name cannot be that of a folder");
  if (taken.has(tag.toLowerCase()) || OWN_FILES.test(tag.split("/")[0]!)) {
    throw new UsageError("the output has another file or folder of that name");
  }
  taken.add(tag.toLowerCase());
}
