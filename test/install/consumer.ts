// A user's project. .ci/install compiles it against the installed package, and runs it.
import { check, dryRun } from "rtmkit";
import { blueprint, t } from "rtmkit/blueprint";
import { languages } from "rtmkit/prettier";
import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { expect, it } from "vitest";

const Mint = blueprint("Mint", { state: { tokens: t.vault } }).function(
  "create",
  { returns: t.component },
  ({ createToken, instantiate }) => instantiate({ tokens: createToken({ name: "Coin", supply: 5 }) }),
);

it("uses each entry point", () => {
  expect(check("DROP_ALL_PROOFS;").diagnostics).toEqual([]);
  expect(dryRun("DROP_ALL_PROOFS;").status).toBe("success");
  expect(languages[0]?.extensions).toEqual([".rtm"]);
  const bench = new Bench();
  expect(bench.state(bench.instantiate("mint", Mint, "create")).tokens.amount).toEqualAmount(5);
});

export function misuse(): void {
  // @ts-expect-error This would compile if the types were missing.
  check(1);
}
