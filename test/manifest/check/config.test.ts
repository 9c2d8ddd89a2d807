import { describe, expect, it } from "vitest";
import { check, type CheckOptions, OptionError } from "../../../src/index.js";
import { findConfig, parseConfig } from "../../../src/manifest/check/config/config.js";

const pop = (name: string) => `POP_FROM_AUTH_ZONE Proof("${name}");`;
const found = (text: string, options?: CheckOptions) =>
  check(text, options).diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`);

describe("settings", () => {
  it("turn a rule off, or change its severity", () => {
    expect(found(pop("a"))).toContain("1 warning unused-proof");
    expect(found(pop("a"), { rules: { "unused-proof": "error" } })).toContain("1 error unused-proof");
    expect(found(pop("a"), { rules: { "unused-proof": "off" } }).join()).not.toContain("unused-proof");
  });

  it.each(["unused-bucket", "unknown-proof", "missing-semicolon", "invisible-character", "mixed-dialects"])(
    "cannot lower %s",
    (code) => {
      expect(() => check("", { rules: { [code]: "off" } })).toThrow(OptionError);
      expect(() => check("", { rules: { [code]: "warning" } })).toThrow("cannot be silenced or lowered");
    },
  );

  it.each([
    ['{ "rule": {} }', 'There is no setting "rule". Did you mean "rules"?'],
    ['{ "constructor": 1 }', 'There is no setting "constructor".'],
    ['{ "rules": { "unused-prof": "off" } }', 'There is no rule "unused-prof". Did you mean "unused-proof"?'],
    ['{ "rules": { "unused-proof": "of" } }', 'must be "off", "warning" or "error". Did you mean "off"?'],
    ['{ "rules": [] }', '"rules" must be an object'],
    ['{ "wallet": "yes" }', '"wallet" must be true or false.'],
    ['{ "network": "stokenett" }', 'Did you mean "stokenet"?'],
    ["null", "It must be an object"],
    ["{", "It is not valid JSON"],
  ])("refuse %s", (text, problem) => {
    expect(parseConfig(text).problem).toContain(problem);
  });

  it("come from the nearest file", () => {
    const read = ({ pathname }: URL) => (/^\/a(\/b)?\/rtmkit/.test(pathname) ? pathname : undefined);
    expect(findConfig(new URL("file:///a/b/c/x.rtm"), read)?.text).toBe("/a/b/rtmkit.config.json");
    expect(findConfig(new URL("file:///z/x.rtm"), read)).toBeUndefined();
  });
});

describe("rtm-ignore", () => {
  const unused = (text: string) => found(text).filter((line) => /unused|ignore/.test(line));

  it.each([
    `# rtm-ignore unused-proof -- kept for later\n${pop("a")}\n${pop("b")}`,
    `\n${pop("a")} # rtm-ignore invalid-amount, unused-proof\n${pop("b")}`,
    `POP_FROM_AUTH_ZONE # rtm-ignore: unused-proof\n Proof("a");\n${pop("b")}`,
  ])("silences one instruction: %j", (text) => {
    expect(unused(text)).toEqual(["3 warning unused-proof"]);
  });

  it.each([
    [`# rtm-ignore unused-prof\nDROP_NAMED_PROOFS;`, 'Did you mean "unused-proof"?'],
    [`# rtm-ignore\nDROP_NAMED_PROOFS;`, "Name the rules"],
    [`DROP_NAMED_PROOFS;\n# rtm-ignore unused-proof`, "No instruction follows"],
  ])("warns about %j", (text, message) => {
    expect(check(text).diagnostics).toMatchObject([
      { code: "invalid-ignore", severity: "warning", message: expect.stringContaining(message) as string },
    ]);
  });

  it("cannot silence a refusal", () => {
    expect(unused('# rtm-ignore unused-bucket\nTAKE_ALL_FROM_WORKTOP Address("${x}") Bucket("a");')).toEqual([
      "1 warning invalid-ignore",
      "2 error unused-bucket",
    ]);
  });
});
