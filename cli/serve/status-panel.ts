// The panel of notices and warnings at the foot of a served page. Its own tree keeps it clear of any theme.
import { create } from "../../themes/script/dom.js";
import type { Status } from "./status.js";

const MAX_SHOWN = 100;
const OPEN_KEY = "nldoc-problems-open";
const STYLE = `
  aside { position: fixed; z-index: 99; right: 1rem; bottom: 1rem; max-width: min(48rem, 100vw - 2rem);
    max-height: 50vh; overflow: auto; border-radius: 6px; box-shadow: 0 2px 12px #0005;
    background: #fff8e1; color: #3d2e00; font: 14px/1.45 system-ui, sans-serif }
  p, summary, pre { margin: 0; padding: 0.5rem 0.8rem }
  p { background: #a4262c; color: white; overflow-wrap: anywhere }
  summary { cursor: pointer; font-weight: 600 }
  pre { border-top: 1px solid #0002; font: 12.5px/1.45 ui-monospace, monospace; white-space: pre-wrap;
    overflow-wrap: anywhere }
  @media print { aside { display: none } }`;

let host: HTMLElement | undefined;

export function showStatus({ notices, problems }: Status, page: string): void {
  host?.remove();
  if (notices.length + problems.length === 0) return;
  const panel = create("aside", { "aria-label": "Problems" });
  for (const notice of notices) panel.append(create("p", { role: "alert" }, notice));
  if (problems.length > 0) panel.append(listOf(problems, page));
  host = create("div", { id: "nldoc-status" });
  host.attachShadow({ mode: "open" }).append(create("style", {}, STYLE), panel);
  document.body.append(host);
}

function listOf(problems: Status["problems"], page: string): HTMLElement {
  const here = problems.filter((problem) => problem.page === page);
  const ordered = [...here, ...problems.filter((problem) => problem.page !== page)];
  const title = `${problems.length} problem${problems.length === 1 ? "" : "s"}, ${here.length || "none"} on this page`;
  const rows = ordered.slice(0, MAX_SHOWN).map(({ text }) => create("pre", {}, text));
  if (ordered.length > MAX_SHOWN) rows.push(create("pre", {}, "The terminal lists the others."));
  const list = create("details", {}, create("summary", {}, title), ...rows);
  list.open = (sessionStorage.getItem(OPEN_KEY) ?? String(here.length > 0)) === "true";
  list.querySelector("summary")!.onclick = () => sessionStorage.setItem(OPEN_KEY, String(!list.open));
  return list;
}
