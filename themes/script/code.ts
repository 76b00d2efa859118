// The copy buttons of blocks of code.
import { create } from "./dom.js";

const CONFIRMATION_MS = 1500;

export function addCopyButtons(): void {
  for (const code of document.querySelectorAll(".code > pre")) {
    const button = create("button", { class: "copy", type: "button" }, "Copy");
    button.addEventListener("click", async () => {
      button.textContent = (await copy(code)) ? "Copied" : "Selected";
      setTimeout(() => (button.textContent = "Copy"), CONFIRMATION_MS);
    });
    code.after(button);
  }
}

/** Over plain http there is no clipboard, so the code is selected for the reader to copy. */
async function copy(code: Element): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(code.textContent ?? "");
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    return false;
  }
}

export function makeLinesClickable(): void {
  document.querySelector(".source")?.addEventListener("click", ({ target }) => {
    if (target instanceof Element && target.matches("i[id]")) location.hash = target.id;
  });
}
