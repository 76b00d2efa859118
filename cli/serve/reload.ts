// Runs in each served page. It shows what the server has to say, and reloads the page when there is a newer build.
import { restorePosition, savePosition } from "./position.js";
import { showStatus } from "./status-panel.js";
import type { Status } from "./status.js";

const script = document.currentScript as HTMLScriptElement;
let events: EventSource | undefined;

/** A browser allows six connections to a host, so a hidden tab gives up its own. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(new URL("events", script.src));
  events.onmessage = ({ data }) => {
    const status = JSON.parse(data) as Status;
    if (status.build === script.dataset.build) return showStatus(status, script.dataset.page!);
    events!.close();
    savePosition();
    location.reload();
  };
}

document.addEventListener("visibilitychange", listenWhileVisible);
addEventListener("load", restorePosition);
listenWhileVisible();
