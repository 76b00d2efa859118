// Makes a graph acyclic, by dropping the weakest edge of each cycle.

export interface Edge<Node> {
  to: Node;
  strength: number;
}

/** Changes `edges`. Gives the nodes, each after all that it has an edge to. */
export function breakCycles<Node>(edges: ReadonlyMap<Node, Edge<Node>[]>): Node[] {
  const done = new Set<Node>();
  for (const start of edges.keys()) {
    /** The way from `start`, with the edge that is being followed at each node. */
    const path = done.has(start) ? [] : [{ node: start, at: 0 }];
    const depths = new Map([[start, 0]]);
    const strengthAt = ({ node, at }: (typeof path)[number]): number => edges.get(node)![at]!.strength;
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const next = edges.get(top.node)![top.at]?.to;
      if (next === undefined) {
        done.add(top.node);
        depths.delete(path.pop()!.node);
      } else if (done.has(next)) top.at++;
      else if (!depths.has(next)) depths.set(next, path.push({ node: next, at: 0 }) - 1);
      else {
        const weakest = path.slice(depths.get(next)).reduce((a, b) => (strengthAt(b) <= strengthAt(a) ? b : a));
        edges.get(weakest.node)!.splice(weakest.at, 1);
        for (const { node } of path.splice(depths.get(weakest.node)! + 1)) depths.delete(node);
      }
    }
  }
  return [...done];
}
