// Arguments for any built-in, chosen by the names in its call patterns.

const KINDS = [
  ["integer", /^(int|idx|regex-option)/],
  ["number", /^(num|float)/],
  ["string", /^str/],
  ["matrix", /^matrix/],
  ["list", /^(list|lst)/],
  ["array", /^array/],
  ["context", /context/],
  ["symbol", /^sym/],
  ["function", /^(func|exp-pred|exp-func)/],
  ["flag", /bool|flag|^true/],
];

/** The kinds of a pattern's parameters, "any" where the name does not tell, and how many are required. */
function parametersOf(pattern) {
  const words = pattern.slice(1, -1).split(" ").slice(1);
  const names = words.filter((word) => /[a-z]/.test(word));
  const firstOptional = names.findIndex((name) => name.startsWith("["));
  const kindOf = (name) => KINDS.find(([, start]) => start.test(name.replace(/^\W+/, "")))?.[0] ?? "any";
  return { kinds: names.map(kindOf), required: firstOptional < 0 ? names.length : firstOptional };
}

/** `count` lists of arguments for each pattern, always the same. `samples` has source texts for each kind. */
export function sampleArguments({ syntax }, samples, count) {
  let seed = 1;
  const below = (limit) => (seed = (seed * 48271) % 0x7fffffff) % limit;
  const sample = (kind) => samples[kind][below(samples[kind].length)];
  const lists = syntax.map(parametersOf).flatMap(({ kinds, required }) =>
    Array.from({ length: count }, (_, turn) => {
      const length = turn === 0 ? kinds.length : required + below(kinds.length - required + 1);
      return kinds.slice(0, length).map(sample);
    }),
  );
  return [...new Map(lists.map((args) => [args.join(" "), args])).values()];
}
