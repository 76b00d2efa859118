// Every option, declared once. Flags, checks, the configuration's JSON Schema and the API's types come from here.
import { FORMATS } from "../../emitters/formats.js";
import { THEME_NAMES } from "../../emitters/html/options.js";
import { DIAGNOSTIC_CODES } from "../../model/diagnostic-codes.js";
import {
  type Kind,
  matching,
  oneOf,
  PATH,
  PATH_AND_URL,
  PATH_OR_OFF,
  PATH_OR_ON,
  PATH_OR_URL,
  pathOr,
  PERCENTAGE,
  SWITCH,
  TEXT,
  VARIABLES,
  WEB_URL,
  wholeNumber,
} from "./kinds.js";

export interface Option<Value = unknown> {
  kind: Kind<Value>;
  /** As the usage shows it. Its long name is the option's own, with hyphens. Absent for operands. */
  flag?: string;
  help: string;
  /** A flag that gives the value false to an option which is no switch. */
  negation?: { flag: string; help: string };
  /** The flag can be repeated, and the value is a list. */
  repeatable?: true;
  /** A configuration file cannot give it, since that may come with a stranger's pull request. */
  notInFile?: true;
}

export type OptionTable = Record<string, Option>;

/** The values of the options in a table. */
export type ValuesOf<Table extends OptionTable> = {
  [Name in keyof Table]?: Table[Name] extends Option<infer Value>
    ? Table[Name] extends { repeatable: true }
      ? readonly Value[]
      : Value
    : never;
};

export const FONT_FILE = /\.(woff2?|[ot]tf)$/i;

/** For every command that reads a project. */
export const PROJECT_OPTIONS = {
  inputs: { kind: PATH, repeatable: true, help: "the files, folders and globs to document (default: .)" },
  config: { kind: PATH, flag: "-c, --config <file>", notInFile: true, help: "read this instead of nldoc.config.json" },
  exclude: {
    kind: TEXT,
    flag: "--exclude <pattern>",
    repeatable: true,
    help: "leave out the files that a pattern in the style of .gitignore names",
  },
  staticFile: { kind: PATH, flag: "--static-file <file>", repeatable: true, help: "add a file as a guide" },
  dialect: {
    kind: oneOf(["newlisp", "common-lisp", "scheme", "autolisp"] as const),
    flag: "--dialect <name>",
    help: "the language of .lsp and .lisp files, which by default their text tells",
  },
  markup: {
    kind: matching(/^[a-z][a-z\d_+-]*$/, "newlispdoc, markdown, plain, or the name of a format that pandoc reads"),
    flag: "--markup <name>",
    help: "the markup of comments and docstrings: newlispdoc, markdown, plain, or a format that pandoc reads",
  },
  includeContext: {
    kind: TEXT,
    flag: "--include-context <name>",
    repeatable: true,
    help: "document only this context or package",
  },
  excludeContext: {
    kind: TEXT,
    flag: "--exclude-context <name>",
    repeatable: true,
    help: "leave out this context or package",
  },
  externalOnly: { kind: SWITCH, flag: "--external-only", help: "keep only what is documented, global or exported" },
  load: { kind: SWITCH, flag: "--no-load", help: "evaluate nothing: only read the files" },
  preload: { kind: PATH, flag: "--preload <file>", repeatable: true, help: "load this file before each of the others" },
  env: { kind: VARIABLES, flag: "--env <name=value>", help: "what env gives in the sandbox (repeatable)" },
  trust: {
    kind: SWITCH,
    flag: "--trust",
    notInFile: true,
    help: "load files outside the sandbox, with all their effects",
  },
  stepsPerForm: {
    kind: wholeNumber(1),
    flag: "--steps-per-form <steps>",
    help: "the sandbox's budget for one top-level form",
  },
  stepsPerFile: { kind: wholeNumber(1), flag: "--steps-per-file <steps>", help: "the sandbox's budget for one file" },
  disable: {
    kind: { ...oneOf(DIAGNOSTIC_CODES), expected: "the code that ends a warning, such as unknown-tag" },
    flag: "--disable <code>",
    repeatable: true,
    help: "turn off the warnings that end in [code]",
  },
  cache: {
    kind: PATH_OR_OFF,
    flag: "--cache <folder>",
    negation: { flag: "--no-cache", help: "keep nothing between runs" },
    notInFile: true,
    help: "where results are kept between runs (default: your cache folder)",
  },
  verbose: { kind: SWITCH, flag: "-v, --verbose", help: "also show notes, such as what the sandbox refused" },
} as const satisfies OptionTable;

/** What is written, and where. */
export const OUTPUT_OPTIONS = {
  format: { kind: oneOf(FORMATS), flag: "-f, --format <format>", help: "the format to write, by default html" },
  output: {
    kind: pathOr((value) => value === "-", "a path, or - for standard output"),
    flag: "-o, --output <out>",
    help: "a folder; one file, if the name has an extension; or - for standard output (default: site)",
  },
  clean: {
    kind: SWITCH,
    flag: "--clean",
    help: "also replace files in the output folder that you have edited, such as the theme's",
  },
  strict: { kind: SWITCH, flag: "--strict", help: "exit with 1 if there is a warning" },
  width: { kind: wholeNumber(20), flag: "--width <columns>", help: "text and vim: the column at which prose wraps" },
  links: { kind: SWITCH, flag: "--no-links", help: "text: leave out the targets of links" },
  plainAttributes: { kind: SWITCH, flag: "--plain-attributes", help: "sxml: write attribute lists without @" },
} as const satisfies OptionTable;

/** How pages look. */
export const PAGE_OPTIONS = {
  title: { kind: TEXT, flag: "--title <text>", help: "the title of the whole" },
  header: { kind: TEXT, flag: "--header <text>", help: "text at the top of every page" },
  footer: { kind: TEXT, flag: "--footer <text>", help: "text at the bottom of every page" },
  toc: { kind: SWITCH, flag: "--no-toc", help: "leave out the tables of contents" },
  maxDepth: { kind: wholeNumber(1), flag: "--max-depth <levels>", help: "how many levels a table of contents shows" },
  theme: {
    kind: pathOr((value) => THEME_NAMES.some((name) => name === value), `${THEME_NAMES.join(", ")} or a folder`),
    flag: "--theme <name|folder>",
    help: `${THEME_NAMES.join(", ")}, or a folder that holds a theme`,
  },
  playground: { kind: SWITCH, flag: "--no-playground", help: "let no example be run in the page" },
  templates: { kind: PATH, flag: "--templates <folder>", help: "a folder of .hbs files that replace single templates" },
  css: { kind: PATH_OR_URL, flag: "--css <file|url>", repeatable: true, help: "add a style sheet" },
  js: { kind: PATH_OR_URL, flag: "--js <file|url>", repeatable: true, help: "add a script" },
  font: {
    kind: pathOr((value) => !FONT_FILE.test(value), "a font file or the name of a family"),
    flag: "--font <file|family>",
    repeatable: true,
    help: "set running text in this font",
  },
} as const satisfies OptionTable;

/** What a project's pages link to. */
export const LINK_OPTIONS = {
  sourcePages: { kind: SWITCH, flag: "--no-source-pages", help: "write no highlighted source pages" },
  manual: {
    kind: PATH_OR_ON,
    flag: "--manual [file]",
    help: "put newLISP's manual beside the pages, and link built-ins to it (default: the installed one)",
  },
  linkIndex: {
    kind: PATH_AND_URL,
    flag: "--link-index <file=url>",
    repeatable: true,
    help: "link the names in another project's index to its site",
  },
  remoteRoot: {
    kind: WEB_URL,
    flag: "--remote-root <url>",
    help: "where a forge shows the files of the local root (default: from the git remote and branch)",
  },
  localRoot: {
    kind: PATH,
    flag: "--local-root <folder>",
    help: "the folder that the remote root stands for (default: the top of the git checkout)",
  },
} as const satisfies OptionTable;

/** Which releases a build documents. */
export const VERSION_OPTIONS = {
  versions: {
    kind: TEXT,
    flag: "--versions <glob>",
    help: "also build each git tag that matches, into a folder of its name",
  },
  projectVersion: { kind: TEXT, flag: "--project-version <text>", help: "the version that the pages name" },
} as const satisfies OptionTable;

export const SERVE_OPTIONS = {
  port: {
    kind: wholeNumber(0, 65535),
    flag: "-p, --port <number>",
    help: "the port that serve listens on; 0 picks a free one (default: 8000, or a free one if that is taken)",
  },
} as const satisfies OptionTable;

export const CHECK_OPTIONS = {
  reporter: {
    kind: oneOf(["text", "github", "junit", "json"] as const),
    flag: "--reporter <name>",
    help: "the form of check's report, by default text",
  },
  minCoverage: {
    kind: PERCENTAGE,
    flag: "--min-coverage <percent>",
    help: "make check fail if a smaller share of the functions and macros is documented",
  },
  badge: { kind: PATH, flag: "--badge <file>", notInFile: true, help: "write the coverage as an SVG badge" },
  allChecks: { kind: SWITCH, flag: "--all-checks", help: "also look for the kinds of fault that are off by default" },
  examples: { kind: SWITCH, flag: "--no-examples", help: "run no examples: only lint" },
  baseline: { kind: PATH, flag: "--baseline <file>", help: "fail only on findings that this file does not list" },
  updateBaseline: {
    kind: SWITCH,
    flag: "--update-baseline",
    notInFile: true,
    help: "write today's findings to the baseline",
  },
} as const satisfies OptionTable;

export const BUILD_OPTIONS = {
  ...PROJECT_OPTIONS,
  ...OUTPUT_OPTIONS,
  ...PAGE_OPTIONS,
  ...LINK_OPTIONS,
  ...VERSION_OPTIONS,
};

export const OPTIONS = { ...BUILD_OPTIONS, ...SERVE_OPTIONS, ...CHECK_OPTIONS };

export type OptionValues = ValuesOf<typeof OPTIONS>;
