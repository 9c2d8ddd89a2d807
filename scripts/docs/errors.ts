import { ERROR_GROUPS } from "../../src/native/errors/codes.js";
import type { ErrorGroup } from "../../src/native/errors/group.js";
import { code, table } from "./markdown.js";

const LEAD =
  "A transaction that fails or is rejected has one of these in its receipt's `error.code`, beside a message " +
  "with the amounts and names. They are the reference engine's innermost names, apart from a few that only " +
  "the simulator has. A mistake that only a compiler can meet keeps [its own code](rules.md), and a " +
  "[TypeScript blueprint](../guide/blueprints.md) may name its own errors.";

function section({ title, advice, codes }: ErrorGroup): string[] {
  const rows = Object.entries(codes).map(([name, facts]) =>
    typeof facts === "string" ? [code(name), facts, ""] : [code(name), ...facts],
  );
  return [`## ${title}`, advice, table(["Code", "Meaning", "Particular advice"], rows)];
}

export function errorsPage(): string[] {
  return ["# Errors of a transaction", LEAD, ...ERROR_GROUPS.flatMap(section)];
}
