import type { Diagnostic } from "../../syntax/diagnostic.js";

export interface Problem extends Omit<Diagnostic, "code" | "severity"> {
  /** The call may still succeed. */
  readonly doubtful?: boolean;
}

export interface Verdict {
  /** The rule that the problems belong to, unless they are doubtful. */
  readonly about: "blueprints" | "names" | "arguments";
  readonly problems: readonly Problem[];
}

/** Makes the problems doubtful: each says what was assumed, and loses its fix. */
export function hedged({ about, problems }: Verdict, assumed: string): Verdict {
  const doubts = problems.map(({ span, message, hint, labels }) => ({
    span,
    message,
    labels,
    hint: hint ? `${hint} ${assumed}` : assumed,
    doubtful: true,
  }));
  return { about, problems: doubts };
}
