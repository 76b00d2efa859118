import { getHeapStatistics } from "node:v8";
import type { Gauges } from "../../budget.js";

/** Node tells only the processor time of all threads together, so this clock never runs faster than the wall's. */
class NodeGauges implements Gauges {
  private seconds = 0;
  private latest = { processor: 0, wall: 0 };

  heapBytes(): number {
    return getHeapStatistics().used_heap_size;
  }

  processorSeconds(): number {
    const { user, system } = process.cpuUsage();
    const [before, now] = [this.latest, { processor: (user + system) / 1e6, wall: process.uptime() }];
    this.latest = now;
    return (this.seconds += Math.min(now.processor - before.processor, now.wall - before.wall));
  }
}

export const NODE_GAUGES: Gauges = new NodeGauges();
