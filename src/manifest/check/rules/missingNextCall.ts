import type { Finding, Rule } from "../rule.js";

/**
 * Finds an assertion about the next call with no call directly after it, which the network refuses. See
 * `radix-transactions/manifest/static_manifest_interpreter.rs`.
 */
export const missingNextCall: Rule = {
  code: "missing-next-call",
  outcome: "refuses",
  find: ({ manifest: { instructions } }) => {
    const findings: Finding[] = [];
    instructions.forEach((instruction, index) => {
      const { kind } = instruction;
      if (kind !== "ASSERT_NEXT_CALL_RETURNS_ONLY" && kind !== "ASSERT_NEXT_CALL_RETURNS_INCLUDE") return;
      const next = instructions[index + 1];
      if (next && (next.kind === "UNREADABLE" || "args" in next)) return;
      findings.push({
        span: instruction.nameSpan,
        message: `A call must come right after ${kind}.`,
        labels: next && [{ span: next.nameSpan, message: "this is not a call" }],
      });
    });
    return findings;
  },
};
