import { getHeapStatistics } from "node:v8";
import type { Gauges } from "../../budget.js";

export const NODE_GAUGES: Gauges = {
  heapBytes: () => getHeapStatistics().used_heap_size,
  processorSeconds() {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
};
