import { describe, expect, it } from "vitest";
import { detectDialect, isOldMark } from "../../../src/manifest/dialect/detect.js";
import { parse } from "../../../src/manifest/syntax/parse.js";
import { addressOf } from "../../support/diagnostics.js";
import { hexAddress, shortAddress, SLIPS_0_4, SLIPS_0_5 } from "../../support/oldManifests.js";

const detect = (text, given?) => detectDialect(parse(text).tree, given);
const summary = (text) => {
  const { verdict, dialect, range } = detect(text);
  return `${verdict} ${dialect} (${range.from}-${range.to})`;
};
const call = (args, callee = 'ComponentAddress("${c}")') => `CALL_METHOD ${callee} "m" ${args};`;
const TODAY = `Address("${addressOf("GlobalAccount")}")`;

describe("detectDialect", () => {
  it.each([
    [call("", `Address("${hexAddress("02", "11")}")`), "old 0.3 (0.3-0.3)"],
    [call("Struct({1u8})", "${c}"), "old 0.3 (0.3-0.3)"],
    [SLIPS_0_4, "old 0.4 (0.4-0.4)"],
    [SLIPS_0_5, "old 0.5 (0.5-0.5)"],
    ['CALL_METHOD_WITH_ALL_RESOURCES ComponentAddress("${a}") "deposit_batch";', "old 0.4 (0.4-0.5)"],
    [call('Vec<U8>() Expression("ENTIRE_WORKTOP")'), "old 0.6 (0.6-0.6)"],
    [call("NonFungibleId(7u32)"), "old 0.7 (0.7-0.7)"],
    [call('NonFungibleId("0907000000") Expression("ENTIRE_WORKTOP")'), "old 0.6 (0.6-0.7)"],
    [call("Enum(1u8)"), "old 0.8 (0.8-0.8)"],
    [call("", `Address("${shortAddress("component", "03")}")`), "old 0.9 (0.9-0.9)"],
    [`CLEAR_AUTH_ZONE; ${call("", TODAY)}`, "old 0.11 (0.10-0.11)"],
    [call("", TODAY), "current 1.3 (0.10-1.3)"],
    ["DROP_NAMED_PROOFS;", "current 1.3 (0.12-1.3)"],
    ["YIELD_TO_PARENT;", "current 1.3 (1.3-1.3)"],
    ['TAKE_FROM_WORKTOP Address("${r}") Bucket("b");', "doubtful 0.9 (0.9-0.9)"],
    [`CALL_METHOD ${TODAY} "try_deposit_or_abort" Bucket("b");`, "doubtful 0.11 (0.10-0.11)"],
    [call("Enum<0u8>()"), "mixed 0.8 (0.4-0.8)"],
  ])("reads %s as %s", (text, expected) => {
    expect(summary(text)).toBe(expected);
  });

  it("says why, and where", () => {
    const text = call("Vec<U8>() Vec<U8>()", "${c}");
    const marks = detect(text).marks.filter(isOldMark);
    expect(marks).toMatchObject([{ reason: "the type Vec", dialects: ["0.3", "0.4", "0.5", "0.6"] }]);
    expect(marks[0].span.start).toBe(text.indexOf("Vec"));
  });

  it("takes no evidence from comments, strings, or the methods of a component", () => {
    const text = `# CLEAR_AUTH_ZONE;
      CALL_METHOD Address("\${pool}") "withdraw" Decimal("1") Address("\${token}") "Vec<U8>()";
      CALL_METHOD Address("\${pool}") "withdraw_by_amount";`;
    expect(detect(text).verdict).toBe("current");
  });

  it("does not take a shortened address for an old one", () => {
    expect(detect(call("", `Address("${addressOf("GlobalAccount").slice(0, -4)}")`)).verdict).toBe("current");
  });

  it("lets a given dialect overrule the marks", () => {
    expect(detect(call("Enum<0u8>()"), "0.7")).toMatchObject({ verdict: "old", dialect: "0.7" });
    expect(detect(SLIPS_0_4, "1.3")).toMatchObject({ verdict: "current", dialect: "1.3" });
  });
});
