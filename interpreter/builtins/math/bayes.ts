// Naive Bayes classification. A context is the dictionary: each token's symbol holds its count in every category.
import type { Builtins } from "../../builtin.js";
import { LispError } from "../../errors.js";
import type { Interpreter } from "../../interpreter.js";
import { List } from "../../sequences.js";
import { Sym, type Context } from "../../symbols.js";
import { asContext, asCount, asFloat, asList, required } from "../../unpack.js";
import { isTrue } from "../../values.js";
import { asContextOrName } from "../core/contexts.js";
import { log } from "./elementary.js";
import { incompleteGamma } from "./special-functions.js";
import { floatList, floatsOf, sumOf, tabulate } from "./vectors.js";

export const bayes: Builtins = {
  "bayes-train": {
    syntax: ["(bayes-train list-M1 [list-M2 ... ] sym-context-D)"],
    summary: "Counts the tokens of each category into a context, and lists the totals.",
    run(args, lisp) {
      required(args[1]);
      const dictionary = asContextOrName(args.at(-1), lisp);
      const categories = args.slice(0, -1).map((tokens) => tokenNames(asList(tokens)));
      return train(dictionary, categories, lisp);
    },
  },
  "bayes-query": {
    syntax: ["(bayes-query list-L context-D [bool-chain [bool-probs]])"],
    summary: "Lists how probable each trained category is for some tokens.",
    run(args, lisp) {
      const names = tokenNames(asList(args[0]));
      const dictionary = asContext(args[1]);
      const totals = floatsOf(asList(dictionary.find("total")?.value ?? null));
      lisp.reserve(names.length * totals.length);
      const frequencies = names
        .map((name) => dictionary.find(name)?.value)
        .filter((counts) => counts instanceof List)
        .map((counts) => totals.map((_, category) => asFloat(counts.at(category))));
      const areProbabilities = isTrue(args[3]);
      const posteriors = (priors: number[], counts: number[]): number[] =>
        normalized(priors.map((prior, index) => (prior * counts[index]!) / (areProbabilities ? 1 : totals[index]!)));
      if (isTrue(args[2]))
        return floatList(
          frequencies.reduce(posteriors, areProbabilities ? sharesOfBitPatterns(totals) : normalized(totals)),
        );
      const evenPriors = totals.map(() => 1 / totals.length);
      const shares = frequencies.map((counts) => posteriors(evenPriors, counts));
      return floatList(fisherCombined(shares, totals.length, names.length));
    },
  },
};

/** As in newLISP, what is neither a string nor a symbol repeats the token before it. */
function tokenNames(tokens: List): string[] {
  const names: string[] = [];
  for (const token of tokens.items) {
    names.push(typeof token === "string" ? `_${token}` : token instanceof Sym ? token.name : (names.at(-1) ?? ""));
  }
  return names;
}

function train(dictionary: Context, categories: string[][], lisp: Interpreter): List {
  const count = (name: string, category: number, amount: number): List => {
    const symbol = dictionary.intern(name);
    lisp.spend(categories.length);
    const counts = symbol.value instanceof List ? [...symbol.value.items] : categories.map(() => 0);
    if (category < counts.length) counts[category] = asCount(counts[category]) + amount;
    const updated = new List(counts);
    symbol.set(updated);
    return updated;
  };
  categories.forEach((names, category) => {
    for (const name of names) count(name, category, 1);
  });
  return categories.map((names, category) => count("total", category, names.length)).at(-1)!;
}

/** newLISP takes the bits of a prior probability for a count, which makes all priors nearly equal. */
function sharesOfBitPatterns(floats: number[]): number[] {
  const patterns = [...new BigUint64Array(Float64Array.from(floats).buffer)];
  const sum = Number(patterns.reduce((a, b) => a + b, 0n));
  return patterns.map((pattern) => Number(pattern) / sum);
}

function normalized(weights: number[]): number[] {
  const sum = sumOf(weights);
  return weights.map((weight) => weight / sum);
}

/** Fisher's method weighs the evidence for a category against the evidence for the others. */
function fisherCombined(shares: number[][], categories: number, tokens: number): number[] {
  if (tokens === 0) throw new LispError("invalid parameter: 0.0");
  const doubt = (probabilities: number[]): number => {
    const surprise = -sumOf(probabilities, log);
    return surprise === Infinity ? 1 : incompleteGamma(tokens, surprise);
  };
  return tabulate(categories, (category) => {
    const own = shares.map((share) => share[category]!);
    return (doubt(own.map((p) => 1 - p)) - doubt(own) + 1) / 2;
  });
}
