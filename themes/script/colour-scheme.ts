// Light and dark. A page follows the system until the reader chooses.
import { create } from "./dom.js";

const STORAGE_KEY = "nldoc-scheme";

export function restoreScheme(): void {
  const scheme = withStorage((storage) => storage.getItem(STORAGE_KEY));
  if (scheme) document.documentElement.dataset.theme = scheme;
}

export function addSchemeButton(parent: Element): void {
  const label = "Switch between the light and dark theme";
  const button = create("button", { class: "scheme", type: "button", title: label, "aria-label": label });
  button.addEventListener("click", () => {
    const { dataset } = document.documentElement;
    const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    const chosen = (dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark");
    withStorage((storage) =>
      chosen === system ? storage.removeItem(STORAGE_KEY) : storage.setItem(STORAGE_KEY, chosen),
    );
  });
  parent.append(button);
}

/** A browser may refuse storage. The choice then lasts for one page. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
