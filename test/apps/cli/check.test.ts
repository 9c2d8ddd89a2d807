import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const XRD = "resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3";
const input = `CALL_METHOD Address("\${shop}") "set_price" Address("${XRD}") Decimal("\${amount}");`;

it("passes a template, and takes no variable from the environment", () => {
  expect(rtm(["check", "-"], { input, env: { amount: "ten" } })).toMatchObject({
    status: 0,
    stdout: "No problems in 1 file.\n",
  });
});

it("shows a mistake in its source", () => {
  const { status, stdout } = rtm(["check", "--var", "amount=ten", "-"], { input });
  expect(status).toBe(1);
  expect(stdout).toMatch(/--> <stdin>:1:\d+\n[^]*1 error in 1 file\.\n$/);
});

it("reports in JSON what each file was checked as", () => {
  const cwd = folderWith({ "a.rtm": input });
  const { status, stdout } = rtm(
    ["check", "--json", "--network", "mainnet", "--kind", "v2", "--dialect", "1.3", "."],
    { cwd },
  );
  expect(status).toBe(1);
  expect(JSON.parse(stdout).files).toMatchObject([
    {
      path: "a.rtm",
      dialect: "1.3",
      kind: "V2",
      network: "mainnet",
      diagnostics: [{ severity: "error", line: 1 }],
    },
  ]);
});

it.each([
  ["--network", "moon", "Choose mainnet, stokenet"],
  ["--blob", "gone.wasm", "Cannot read gone.wasm"],
])("refuses %s %s", (flag, value, message) => {
  expect(rtm(["check", flag, value, "-"], { input })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
});
