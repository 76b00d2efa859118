// Runs in each served page, and reloads it when the server has a newer build than the one that made the page.

const script = document.currentScript as HTMLScriptElement;
let events: EventSource | undefined;

/** A browser allows six connections to a host, so a hidden tab gives up its own. */
function listenWhileVisible(): void {
  events?.close();
  if (document.hidden) return;
  events = new EventSource(new URL("events", script.src));
  events.onmessage = ({ data }) => {
    if (data !== script.dataset.build) location.reload();
  };
}

document.addEventListener("visibilitychange", listenWhileVisible);
listenWhileVisible();

export {};
