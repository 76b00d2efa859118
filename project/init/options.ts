// The options of `nldoc init`.
import { matching, oneOf } from "../options/kinds.js";
import type { OptionTable, ValuesOf } from "../options/table.js";

export const INIT_OPTIONS = {
  ci: {
    kind: oneOf(["github", "gitlab"] as const),
    flag: "--ci <service>",
    help: "the service to write a workflow for (default: the git remote's, or else github)",
  },
  installFrom: {
    kind: matching(/^[^-$\x00-\x1f][^$\x00-\x1f]*$/, "the path or URL of a tarball or a git repository, without a $"),
    flag: "--install-from <source>",
    help: "where the workflow gets nldoc: a .tgz file, or a git URL[#ref] (default: the service's variable NLDOC_SOURCE)",
  },
} as const satisfies OptionTable;

export type InitOptions = ValuesOf<typeof INIT_OPTIONS>;
