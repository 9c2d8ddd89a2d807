import type { Receipt, ReceiptAssumption } from "../../simulator/receipt/receipt.js";
import { lookUpsFor, type VariableFlags } from "./variables.js";

/**
 * Returns a function that adds to a receipt the variables that its run took from the environment, where a
 * name may match by chance. Their values are left out, since one may be a secret and a receipt is often
 * pasted or logged. `texts` has, for each receipt, its manifest together with any children.
 */
export function environmentLister(
  flags: VariableFlags,
  texts: readonly string[],
): (receipt: Receipt, index: number) => Receipt {
  let known: ReadonlySet<string>[] | undefined;
  return (receipt, index) => {
    const names = [...lookUpsFor(flags).fromEnvironment];
    if (names.length === 0) return receipt;
    const words = (known ??= texts.map((text) => new Set(text.split(/\W+/))));
    // A name that is in no text came in through a flag or a migration.
    const listed = names.filter((name) => words[index]?.has(name) || !words.some((each) => each.has(name)));
    const added = listed.map((name): ReceiptAssumption => ({
      code: "environment-value",
      message: `\${${name}} has the value of the environment variable ${name}.`,
    }));
    const { assumptions, whatIf } = receipt;
    return {
      ...receipt,
      assumptions: [...added, ...assumptions],
      ...(whatIf && { whatIf: { ...whatIf, assumptions: [...added, ...whatIf.assumptions] } }),
    };
  };
}
