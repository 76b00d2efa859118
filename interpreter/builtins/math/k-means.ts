// Clustering by Lloyd's algorithm.
import type { Builtins } from "../../builtin.js";
import { argumentError, LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { isSequence, List } from "../../sequences.js";
import { contents, type Context } from "../../symbols.js";
import { asCount, asList } from "../../unpack.js";
import { asContextOrName } from "../core/contexts.js";
import { asMatrix, floatList, floatsOf, sumOf, tabulate, widthOf, type Matrix } from "./vectors.js";

const TOLERANCE = 1e-10;

/** For each cluster, the indices of its points. */
type Clusters = number[][];

export const kMeans: Builtins = {
  "kmeans-train": {
    syntax: ["(kmeans-train matrix-data int-k context [matrix-centroids])"],
    summary: "Groups rows into k clusters, described in a context, and lists each round's sum of squared distances.",
    run(args, lisp) {
      const points = asMatrix(args[0], lisp);
      const count = asCount(args[1]);
      if (count < 1) throw argumentError("invalid parameter", args[1]);
      lisp.reserve(count * widthOf(points));
      const results = asContextOrName(args[2], lisp);
      const start = args.length > 3 ? asMatrix(args[3], lisp) : centroidsOf(dealOut(points, count), points);
      if (start.length !== count || widthOf(start) !== widthOf(points))
        throw argumentError("wrong dimensions", args[3]);
      const { clusters, history } = train(points, start, lisp);
      describe(clusters, points, results);
      return floatList(history);
    },
  },
  "kmeans-query": {
    syntax: ["(kmeans-query list-data matrix-centroids)", "(kmeans-query list-data matrix-data)"],
    summary: "Lists the Euclidean distance from a point to each row of a matrix.",
    run(args, lisp) {
      const point = floatsOf(asList(args[0]));
      const matrix = contents(args[1] ?? null);
      if (!isSequence(matrix)) throw new LispError("matrix expected", matrix);
      const rows = matrix.length > 0 ? matrix.items : [null];
      const distances = rows.map((row) => {
        if (!isSequence(row)) throw new LispError("list expected", row);
        lisp.spend(row.length);
        return Math.sqrt(squaredDistance(point, floatsOf(row)));
      });
      return floatList(distances);
    },
  },
};

/** Over the features that both have. */
function squaredDistance(a: number[], b: number[]): number {
  let sum = 0;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const difference = a[index]! - b[index]!;
    sum += difference * difference;
  }
  return sum;
}

function grouped(points: Matrix, count: number, clusterOf: (point: number[], index: number) => number): Clusters {
  const clusters = tabulate<number[]>(count, () => []);
  points.forEach((point, index) => clusters[clusterOf(point, index)]!.push(index));
  return clusters;
}

function dealOut(points: Matrix, count: number): Clusters {
  return grouped(points, count, (_, index) => (index + 1) % count);
}

/** An empty cluster's centroid is all NaN, so it stays empty. */
function centroidsOf(clusters: Clusters, points: Matrix): Matrix {
  return clusters.map((members) =>
    tabulate(widthOf(points), (feature) => sumOf(members, (member) => points[member]![feature]!) / members.length),
  );
}

function train(points: Matrix, centroids: Matrix, lisp: Interpreter): { clusters: Clusters; history: number[] } {
  const history: number[] = [];
  for (;;) {
    let total = 0;
    const clusters = grouped(points, centroids.length, (point) => {
      lisp.spend(1 + ((centroids.length * point.length) >> 3));
      const [cluster, distance] = nearest(point, centroids);
      total += distance;
      return cluster;
    });
    if (history.length > 0 && !(history.at(-1)! - total >= TOLERANCE)) return { clusters, history };
    history.push(total);
    centroids = centroidsOf(clusters, points);
  }
}

function nearest(point: number[], centroids: Matrix): [cluster: number, squaredDistance: number] {
  let [best, least] = [0, Infinity];
  centroids.forEach((centroid, cluster) => {
    const distance = squaredDistance(point, centroid);
    if (distance < least) [best, least] = [cluster, distance];
  });
  return [best, least];
}

function describe(clusters: Clusters, points: Matrix, results: Context): void {
  const centroids = centroidsOf(clusters, points);
  const labels = points.map(() => 0);
  const deviations = clusters.map((members, cluster) => {
    for (const member of members) labels[member] = cluster + 1;
    return Math.sqrt(
      sumOf(members, (member) => squaredDistance(points[member]!, centroids[cluster]!)) / members.length,
    );
  });
  results.intern("labels").set(new List(labels));
  results.intern("centroids").set(new List(centroids.map(floatList)));
  results.intern("clusters").set(new List(clusters.map((members) => new List(members))));
  results.intern("deviations").set(floatList(deviations));
}
