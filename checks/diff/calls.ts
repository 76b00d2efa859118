// How the calls of one name differ. The code decides where both releases show it, and else the call patterns do.
import type { ApiName } from "./api.js";
import { breaking, type Difference, isBreaking } from "./change.js";
import { patternsNotIn, signatureOfPattern } from "./patterns.js";
import { compareSignatures, type ComparedSignature } from "./signatures.js";

export function compareCalls(before: ApiName, after: ApiName): Difference[] {
  const [older, newer] = [before.signature?.(), after.signature?.()];
  if (older && newer) return compareSignatures(withStatedOptions(older, before), withStatedOptions(newer, after));
  const candidates = signaturesOf(after.syntax).map((signature) => withKnownNeeds(signature, newer));
  if (candidates.length === 0) return [];
  return patternsNotIn(before.syntax, after.syntax).flatMap((pattern) => {
    const signature = signatureOfPattern(pattern);
    if (!signature) return [];
    const outcomes = candidates.map((candidate) => compareSignatures(signature, candidate));
    if (outcomes.length === 1) return outcomes[0]!;
    const isServed = outcomes.some((differences) => !differences.some(isBreaking));
    return isServed ? [] : [breaking`can no longer be called as ${pattern}`];
  });
}

function signaturesOf(patterns: readonly string[]): ComparedSignature[] {
  return patterns.flatMap((pattern) => signatureOfPattern(pattern) ?? []);
}

/** Where an author writes that a parameter is optional, it is, whatever the body seems to do. */
function withStatedOptions(signature: ComparedSignature, { syntax, documented }: ApiName): ComparedSignature {
  // Only a pattern that shows every parameter can be matched by position.
  const patterns = documented ? signaturesOf(syntax) : [];
  const whole = patterns.filter(({ parameters }) => parameters.length === signature.parameters.length);
  const parameters = signature.parameters.map((parameter, index) =>
    whole.some((pattern) => pattern.parameters[index]!.optional) ? { ...parameter, optional: true } : parameter,
  );
  return { ...signature, parameters };
}

/** Where only the new release shows its code, that still tells which parameters can be left out. */
function withKnownNeeds(pattern: ComparedSignature, defined: ComparedSignature | undefined): ComparedSignature {
  const parameters = pattern.parameters.map((parameter, index) => {
    const known = defined?.parameters[index];
    return known?.optional && !parameter.optional ? { ...parameter, optional: true, use: known.use } : parameter;
  });
  return { ...pattern, parameters };
}
