// The runner's part in the page. themes/script/run-buttons.ts loads it when the reader first needs it.
import { type Runner, RUNNER_FILE } from "../../themes/script/runner.js";
import { adoptStyles } from "../../themes/script/styles.js";
import { Evaluator } from "./evaluator.js";
import { OpenExample } from "./example.js";
import styles from "./playground.css?text";
import { Prompt } from "./prompt.js";

const FROM_A_LINK = "This code came with the link. It runs when you press Run.";

/** All examples of a page share one worker. */
const evaluator = new Evaluator();
const examples = new Map<HTMLElement, OpenExample>();
let prompt: Prompt | undefined;

const runner: Runner = {
  openExample(block, sharedCode) {
    const example = examples.get(block) ?? new OpenExample(block, evaluator);
    examples.set(block, example);
    if (sharedCode === undefined) example.run();
    else example.show(sharedCode, FROM_A_LINK);
  },
  openPrompt(place, sharedCode) {
    prompt ??= new Prompt(place);
    if (sharedCode !== undefined) prompt.show(sharedCode, FROM_A_LINK);
  },
};

adoptStyles(styles);
(window.nldocFiles ??= {})[RUNNER_FILE] = runner;
