// Handlers that change how the prompt behaves.
import type { Builtins } from "../../builtin.js";
import { Handlers } from "../core/events.js";

export const prompt: Builtins = {
  "command-event": {
    syntax: ["(command-event sym-event-handler|func-event-handler)", "(command-event nil)"],
    summary: "Sets the function that may rewrite each command line or HTTP request before it is evaluated.",
    run: ([handler], lisp) => lisp.extension(Handlers).install("$command-event", handler),
  },
  "prompt-event": {
    syntax: ["(prompt-event sym-event-handler|func-event-handler)", "(prompt-event nil)"],
    summary: "Sets the function that makes the prompt from the current context.",
    run: ([handler], lisp) => lisp.extension(Handlers).install("$prompt-event", handler),
  },
};
