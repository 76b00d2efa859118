// A signal is the one way to stop serving, so it is no failure. But a handler runs only between tasks, so there is
// none while a library's code may be running, and the system then ends the process at once.

const SIGNALS = ["SIGINT", "SIGTERM"];

export class StopSignals {
  private running = 0;

  constructor() {
    this.listen("on");
  }

  async withoutHandlers<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.running++ === 0) this.listen("off");
    try {
      return await work();
    } finally {
      if (--this.running === 0) this.listen("on");
    }
  }

  private listen(how: "on" | "off"): void {
    for (const signal of SIGNALS) process[how](signal, stop);
  }
}

function stop(): never {
  process.exit(0);
}
