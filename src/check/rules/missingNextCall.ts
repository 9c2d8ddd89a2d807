import type { Rule } from "../rule.js";

export const missingNextCall: Rule = {
  code: "missing-next-call",
  outcome: "refuses",
  find: ({ manifest: { instructions } }) =>
    instructions.flatMap((instruction, index) => {
      if (
        instruction.kind !== "ASSERT_NEXT_CALL_RETURNS_ONLY" &&
        instruction.kind !== "ASSERT_NEXT_CALL_RETURNS_INCLUDE"
      )
        return [];
      const next = instructions[index + 1];
      if (next && (next.kind === "UNREADABLE" || "args" in next)) return [];
      return {
        span: instruction.nameSpan,
        message: `A call must come right after ${instruction.kind}.`,
        labels: next && [{ span: next.nameSpan, message: "this is not a call" }],
      };
    }),
};
