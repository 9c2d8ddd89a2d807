import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Bench } from "rtmkit/testing";
import "rtmkit/testing/vitest";
import { afterAll, expect, it } from "vitest";
import { code, definition } from "../../../examples/wasm/package.js";
import { encode } from "../../../src/sbor/encode.js";
import { MANIFEST } from "../../../src/sbor/flavour.js";

const folder = mkdtempSync(join(tmpdir(), "bench-"));
const wasm = join(folder, "piggy_bank.wasm");
writeFileSync(wasm, code);
writeFileSync(join(folder, "piggy_bank.rpd"), encode(definition, MANIFEST));
afterAll(() => rmSync(folder, { recursive: true }));

function withPiggyBank(address?: string) {
  const bench = new Bench();
  bench.publish("savings", wasm);
  bench.instantiate("piggy_bank", "piggybank", "new", ["xrd"], { address });
  return bench;
}

it("gives return values, events, logs and state", () => {
  const bench = withPiggyBank();
  const result = bench.call("piggy_bank", "deposit", [{ xrd: 25 }]);
  expect(result.value).toEqualAmount(25);
  expect(result).toEmit("DepositEvent", { amount: 25 });
  expect(result.logs).toHaveLength(1);
  const savings = { resource: bench.address("xrd"), amount: 25 };
  expect(bench.state("piggy_bank")).toMatchData({ savings, deposits: 1 });
  expect(bench.balance("xrd", "piggy_bank")).toEqualAmount(25);
  expect(bench.call("piggy_bank", "smash").change("xrd")).toEqualAmount(25);
  expect(() => bench.call("piggy_bank", "smash")).toFailWith(/empty/);
});

it("runs a file with names bound", () => {
  const bench = withPiggyBank();
  bench.use(bench.newAccount("alice", { xrd: 100 }));
  const { value } = bench.runFile(new URL("../../../examples/wasm/deposit.rtm", import.meta.url));
  expect([value[2], bench.balance("xrd")]).toMatchData([25, 75]);
});

it("puts a component at a chosen address", () => {
  const address = withPiggyBank().instantiate("second", "PiggyBank", "new", ["xrd"]);
  const bench = withPiggyBank(address);
  expect(bench.address("piggy_bank")).toBe(address);
  expect(bench.call(address, "deposit", [{ xrd: 1 }]).value).toEqualAmount(1);
});

it("asks which package is meant", () => {
  const bench = withPiggyBank();
  bench.publish("other", wasm);
  expect(() => bench.callFunction("PiggyBank", "new", ["xrd"])).toThrow(
    'Write "savings.PiggyBank" or "other.PiggyBank".',
  );
  expect(bench.callFunction("other.PiggyBank", "new", ["xrd"]).value).toMatch(/^component_sim1/);
});

it.each<[string, unknown[], RegExp]>([
  ["deposti", [], /Did you mean "deposit"/],
  ["deposit", [], /is missing coins. It takes coins/],
  ["deposit", [5], /coins is 5: expected \{ token: amount \}/],
  ["deposit", [{}], /a bucket holds one resource/],
])("refuses %s of %j", (method, args, message) => {
  expect(() => withPiggyBank().call("piggy_bank", method, args)).toThrow(message);
});
