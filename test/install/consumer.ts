// A user's project. .ci/install compiles it against the installed package, and runs it.
import { check, dryRun, type InstructionNode, parse, print, rtm, visit } from "rtmkit";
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

it("parses, changes and prints what the tag wrote", () => {
  const note = '"; DROP_ALL_PROOFS; #';
  const tree = parse(rtm`CALL_METHOD Address("\${shop}") "buy" "${note}" ${2n}u8; # Buy two.`);
  const drop: InstructionNode = { kind: "DROP_NAMED_PROOFS" };
  const text = print(
    visit(tree, { CALL_METHOD: (call) => [{ ...call, args: call.args.slice(0, 1) }, drop] }),
  );
  expect(text).toContain("# Buy two.");
  expect(parse(text).instructions).toMatchObject([{ args: [{ value: note }] }, drop]);
  expect(dryRun(rtm`${rtm`DROP_ALL_PROOFS;`}`).status).toBe("success");
});

export function misuse(): void {
  // @ts-expect-error This would compile if the types were missing.
  check(1);
  // @ts-expect-error Only a function's call has a blueprint.
  visit(parse(""), { CALL_METHOD: (call) => void call.blueprint });
  // @ts-expect-error The tag takes no null.
  check(rtm`${null}`);
}
