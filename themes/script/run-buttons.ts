// All that a page has of the playground until it is used: the Run buttons, which load the runner.
import { create } from "./dom.js";
import styles from "./run-buttons.css?text";
import { type Runner, RUNNER_FILE } from "./runner.js";
import { loadSiteFile } from "./site-files.js";
import { adoptStyles } from "./styles.js";

// The styles make room for the buttons. Added any later, they would have a long page laid out twice.
adoptStyles(styles);

export function addPlayground(): void {
  const blocks = [...document.querySelectorAll<HTMLElement>("[data-example]")];
  const prompt = document.querySelector<HTMLElement>("[data-prompt]");
  for (const block of blocks) {
    const button = create("button", { class: "run", type: "button" }, "Run");
    button.onclick = () => withRunner(block, (runner) => runner.openExample(block));
    block.append(button);
  }
  if (prompt) whenInView(prompt, () => withRunner(prompt, (runner) => runner.openPrompt(prompt)));

  const openSharedCode = (): void => {
    const fields = new URLSearchParams(location.hash.slice(1));
    const [code, example] = [fields.get("code"), fields.get("example")];
    const block = blocks.find(({ dataset }) => dataset.example === example);
    const place = block ?? prompt;
    if (code === null || !place) return;
    place.scrollIntoView({ block: "center" });
    withRunner(place, (runner) => (block ? runner.openExample(block, code) : runner.openPrompt(place, code)));
  };
  addEventListener("hashchange", openSharedCode);
  openSharedCode();
}

/** A site in one file has the prompt far down, and should load nothing until the reader gets there. */
function whenInView(element: Element, act: () => void): void {
  const observer = new IntersectionObserver((entries) => {
    if (!entries.some(({ isIntersecting }) => isIntersecting)) return;
    observer.disconnect();
    act();
  });
  observer.observe(element);
}

async function withRunner(place: Element, use: (runner: Runner) => void): Promise<void> {
  const runner = await loadSiteFile<Runner>(RUNNER_FILE);
  place.querySelector(".not-loaded")?.remove();
  if (runner) use(runner);
  else place.append(create("output", { class: "not-loaded" }, `${RUNNER_FILE} could not be loaded.`));
}
