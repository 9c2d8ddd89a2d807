import { describe, expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const named = (name: string) => `SET_METADATA Address("\${account}") "name" Enum<0u8>("${name}");`;

describe("a --var that binds nothing", () => {
  it.each([["check"], ["explain"], ["run"], ["compile", "-o", "a.bin"]])(
    "draws a warning from %s, beside the JSON",
    (...command) => {
      const cwd = folderWith({ "a.rtm": named("${title} <SHOP>"), ".env": "spare=1" });
      const flags = ["--var", "titel=x", "--var", "SHOP=y", "--env-file", ".env", "--json"];
      const { stdout, stderr } = rtm([...command, "a.rtm", ...flags], { cwd });
      expect(JSON.parse(stdout)).not.toHaveProperty("error.code", "usage");
      expect(stderr.trimEnd().split("\n")).toEqual([
        'warning[unused-var]: --var "titel" matches no placeholder. Did you mean title?',
        'warning[unused-var]: --var "SHOP" matches no placeholder. "<SHOP>" is plain text there; write ${SHOP} to make it a placeholder.',
      ]);
    },
  );

  it("is not one that another file uses, even in a damaged instruction", () => {
    const cwd = folderWith({ "a.rtm": named("${a}"), "b.rtm": 'CALL_METHOD Address("${b}" "m";' });
    expect(rtm(["check", ".", "--var", "a=1", "--var", "b=2"], { cwd }).stderr).toBe("");
  });
});

it("blames a bad value, and not a placeholder beside it", () => {
  const input = 'CALL_METHOD Address("${shop}") "list" Decimal("${price}") ${link};';
  const { stdout } = rtm(["run", "-", "--json", "--var", "link=https://example.com"], { input });
  expect(JSON.parse(stdout).error).toMatchObject({
    code: "invalid-variable",
    message: 'The variable link is "https://example.com", which is not a value.',
  });
});

it("lists a variable from the environment, without its value, in the receipts that use it", () => {
  const cwd = folderWith({ "a.rtm": named("${TITLE} ${GIVEN}"), "b.rtm": named("plain") });
  const env = { TITLE: "hunter2", GIVEN: "ignored" };
  const { stdout } = rtm(["run", "a.rtm", "b.rtm", "--json", "--var", "GIVEN=x"], { cwd, env });
  const listed = JSON.parse(stdout).receipts.map(({ assumptions }) =>
    assumptions.filter(({ code }) => code === "environment-value").map(({ message }) => message),
  );
  expect(listed).toEqual([["${TITLE} has the value of the environment variable TITLE."], []]);
});
