// Does the jobs of one worker.
import { runSteps } from "../../checks/examples/evaluating.js";
import type { ExampleRun, StepRun } from "../../checks/examples/example.js";
import { lacksLoadedFile } from "../../checks/examples/obstacles.js";
import { runExample } from "../../checks/examples/running.js";
import { decodeUtf8 } from "../../interpreter/bytes.js";
import type { Sym } from "../../interpreter/symbols.js";
import type { JobAnswer, ExampleId, Job, Reply, RunnerRequest } from "../protocol.js";
import { INDEX_FILE, namesOf, type PageData, pageDataFile } from "../site-data.js";
import type { Clock } from "./host.js";
import { lackOf, resultsOf } from "./results.js";
import { Missing, SiteFiles } from "./site.js";
import { symbolsIn, ReaderSession } from "./reader-session.js";

export class Responder {
  private readonly site = new SiteFiles();
  /** The prompt's workspace, and how many inputs it has seen. */
  private session: { workspace: ReaderSession; inputs: number } | undefined;

  constructor(private readonly clock: Clock) {}

  reply({ job, files }: RunnerRequest): Reply {
    this.site.add(files);
    try {
      return this.answer(job);
    } catch (thrown) {
      if (thrown instanceof Missing) return { missing: thrown.paths };
      throw thrown;
    }
  }

  private answer(job: Job): JobAnswer {
    if (job.kind === "example") return this.runExample(job.example, job.code);
    if (job.kind === "input") return this.runInput(job.earlier, job.code);
    return { results: [], notes: [], links: [], names: this.names() };
  }

  private runExample({ page, index }: ExampleId, code: string): JobAnswer {
    const { site } = this;
    site.require([INDEX_FILE, pageDataFile(page)]);
    const { file, groups } = site.get<PageData>(pageDataFile(page));
    const own = groups.flat()[index]!;
    const group = groups.find((each) => each.includes(own))!;
    const upToOwn = group
      .slice(0, group.indexOf(own))
      .filter(({ setsUp }) => setsUp)
      .concat(own);
    const examples = upToOwn.map((example) => {
      const modules = site.modulesFor(symbolsIn(example.code), file, example.context);
      return { ...example, modules, loads: site.withNeeds(modules) };
    });
    const isEdited = code.trim() !== own.code.trim();

    const attempt = (hasFixedTime: boolean): ExampleRun & { answer: JobAnswer } => {
      let workspace!: ReaderSession;
      const load = (files: string[]): ReaderSession["loader"] => {
        workspace = new ReaderSession(site, this.clock, file);
        if (hasFixedTime) workspace.useFixedTime();
        workspace.load(files);
        return workspace.loader;
      };
      const beforeCode = (): void => {
        if (isEdited) workspace.loadFor(code);
        workspace.handOver({ waits: !hasFixedTime });
      };
      const run = runExample({ file, examples }, examples.length - 1, load, { code, beforeCode });
      return { ...run, answer: answerOf(run.steps, workspace) };
    };
    const today = attempt(false);
    // What passes in `check` passes here, even if it holds only on the day that the sandbox claims it is.
    const mayBeDated = !isEdited && today.verdict.status !== "passed" && today.factsRead?.includes("clock");
    const then = mayBeDated ? attempt(true) : undefined;
    return (then?.verdict.status === "passed" ? then : today).answer;
  }

  private runInput(earlier: readonly string[], code: string): JobAnswer {
    const kept = this.session?.inputs === earlier.length ? this.session.workspace : undefined;
    const workspace = kept ?? new ReaderSession(this.site, this.clock);
    for (const input of kept ? [] : earlier) {
      workspace.loadFor(input);
      workspace.handOver({ waits: false });
      runSteps(input, workspace.loader);
    }
    // An input that stops halfway, for want of a file, leaves a state that must not be built on.
    this.session = undefined;
    const loaded = workspace.loadFor(code);
    workspace.handOver({ waits: true });
    const answer = answerOf(runSteps(code, workspace.loader), workspace);
    this.session = { workspace, inputs: earlier.length + 1 };
    if (loaded.length > 0) answer.notes.unshift(`Loaded ${loaded.join(", ")}.`);
    return answer;
  }

  private names(): JobAnswer["names"] {
    const { lisp } = (this.session?.workspace ?? new ReaderSession(this.site, this.clock)).loader;
    const nameOf = ({ name, context }: Sym): string => decodeUtf8(context.isMain ? name : `${context.name}:${name}`);
    const symbols = [...lisp.main.symbols.values()].filter(({ value }) => value !== null);
    const builtins = [...symbols.filter((symbol) => symbol.pristine).map(nameOf), "fn", "lambda", "nil", "true"];
    const documented = this.site.index.pages.flatMap(namesOf);
    return { builtins, others: [...new Set([...documented, ...symbols.map(nameOf), "help"])] };
  }
}

function answerOf(steps: StepRun[], { help, withheld, loader }: ReaderSession): JobAnswer {
  const { results, notes } = resultsOf(steps);
  // What went wrong while the modules were loaded matters only if the code then goes wrong too.
  if (results.some(({ error, stated }) => (stated ? !stated.holds : error !== undefined))) {
    const outcomes = loader.incidents.map(({ outcome }) => outcome);
    const lack = lackOf(outcomes.flatMap(({ refusals }) => refusals));
    if (lack) notes.push(lack.replace(/^This/, "A module that was loaded"));
    else if (outcomes.some(lacksLoadedFile)) notes.push("A module loads a file that this site does not show.");
    if (withheld.size > 0)
      notes.push(`This site does not show ${[...withheld].join(", ")}, which a build loads first.`);
  }
  return { results, notes, links: help.takeLinks() };
}
