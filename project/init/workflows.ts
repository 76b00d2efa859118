// The workflows that check and publish a project's documentation.

export interface Workflow {
  /** The project's folder, from the top of its repository. Empty if it is that. */
  folder: string;
  /** Where nldoc comes from. Without it, the service's variable says so. */
  source?: string;
  /** What the configuration does not already tell `check`. */
  checkFlags: string[];
  /** A name for the site's folder that the project does not use. */
  site: string;
  /** The pattern of the release tags, if there are any. */
  versions?: string;
}

/**
 * Leaves the command in `$home/bin`. It asks npm for no package by name, as the name is not ours there, and it needs no
 * package.json in the project.
 */
const INSTALL = `: "\${NLDOC_SOURCE:?Set this variable to a tarball of nldoc, or to the URL of its git repository}"
home=$(mktemp -d)
case "$NLDOC_SOURCE" in
  *://*.tgz)
    curl --fail --silent --show-error --location --output "$home/nldoc.tgz" -- "$NLDOC_SOURCE"
    tar -xzf "$home/nldoc.tgz" -C "$home" ;;
  *.tgz)
    tar -xzf "$NLDOC_SOURCE" -C "$home" ;;
  *)
    git clone --quiet -- "\${NLDOC_SOURCE%#*}" "$home/package"
    case "$NLDOC_SOURCE" in *#*) git -C "$home/package" checkout --quiet "\${NLDOC_SOURCE##*#}" -- ;; esac
    (cd "$home/package" && npm ci --ignore-scripts && npm run build) ;;
esac
mkdir "$home/bin"
ln -s "$home/package/dist/nldoc.js" "$home/bin/nldoc"`;

export function gitHubWorkflow(workflow: Workflow): string {
  const { folder, source, site, versions } = workflow;
  const run = (...commands: string[]): string =>
    block([...(folder ? [`cd ${shellWord(`./${folder}`)}`] : []), ...commands], 10);
  return `# Checks the documentation, and publishes it from the default branch.
# In the repository's settings, choose "GitHub Actions" as the source of Pages.
name: nldoc
on: [push, pull_request]
permissions:
  contents: read
jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
          ${versions ? "fetch-depth: 0" : `# ${versionsAdvice("fetch-depth: 0")}`}
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - name: Install nldoc
        env:
          NLDOC_SOURCE: ${source === undefined ? "${{ vars.NLDOC_SOURCE }}" : JSON.stringify(source)}
        run: ${block([INSTALL, 'echo "$home/bin" >> "$GITHUB_PATH"'], 10)}
      - name: Check
        run: ${run(checkCommand(workflow, `--reporter github --badge ${site}/coverage.svg`))}
      - name: Build
        run: ${run(buildCommand(workflow, site), `touch ${site}/.nojekyll`)}
      - uses: actions/upload-pages-artifact@v3
        with:
          path: ${folder ? JSON.stringify(`${folder}/${site}`) : site}
  deploy:
    if: github.event_name == 'push' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: build
    runs-on: ubuntu-latest
    permissions:
      pages: write
      id-token: write
    environment: github-pages
    concurrency: pages
    steps:
      - uses: actions/deploy-pages@v4
`;
}

export function gitLabWorkflow(workflow: Workflow): string {
  const { folder, source, site, versions } = workflow;
  const enter = folder ? [`cd ${shellWord(`./${folder}`)}`] : [];
  const variables = [
    ...(source === undefined ? [] : [`NLDOC_SOURCE: ${JSON.stringify(source)}`]),
    ...(versions ? ['GIT_DEPTH: "0"'] : []),
  ];
  const preamble = [
    ...(versions ? [] : [`# ${versionsAdvice('the variable GIT_DEPTH: "0"')}`]),
    ...(variables.length > 0 ? ["variables:", ...variables.map((variable) => `  ${variable}`)] : []),
  ];
  const published = folder ? JSON.stringify(`${folder}/${site}`) : site;
  return `# Checks the documentation, and publishes it from the default branch.
.nldoc:
  image: node:22
${preamble.map((line) => `  ${line}`).join("\n")}
  before_script:
    - ${block([INSTALL, 'export PATH="$home/bin:$PATH"', ...enter], 6)}
nldoc-check:
  extends: .nldoc
  script:
    - ${block([checkCommand(workflow, '--reporter junit > "$CI_PROJECT_DIR/nldoc-report.xml"')], 6)}
  artifacts:
    when: always
    reports:
      junit: nldoc-report.xml
pages:
  extends: .nldoc
  stage: deploy
  script:
    - ${block([buildCommand(workflow, site)], 6)}
${published === "public" ? "" : `  pages:\n    publish: ${published}\n`}  artifacts:
    paths: [${published}]
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
`;
}

function versionsAdvice(fullHistory: string): string {
  return `To publish each release too, add --versions 'v*' to the build, and ${fullHistory} here.`;
}

function checkCommand({ checkFlags }: Workflow, rest: string): string {
  return ["nldoc check", ...checkFlags.map(shellWord), rest].join(" ");
}

/** Without --strict: `check` has judged the warnings, and knows the baseline. */
function buildCommand({ versions }: Workflow, site: string): string {
  return `nldoc build -o ${site}${versions ? ` --versions ${shellWord(versions)}` : ""}`;
}

function shellWord(text: string): string {
  return /^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`;
}

/** A script as a value of YAML. */
function block(commands: string[], indent: number): string {
  const script = commands.join("\n");
  return /^[\w ./-]+$/.test(script) ? script : `|\n${script.replace(/^/gm, " ".repeat(indent))}`;
}
