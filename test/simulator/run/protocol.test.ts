import { expect, it } from "vitest";
import { check, dryRun, migrate } from "../../../src/index.js";

const text = "DROP_ALL_PROOFS;\n";

it("names a protocol in the receipt only if it is not today's", () => {
  const protocols = [undefined, "eagle-ray", "cuttlefish", "cuttlefish-part1"] as const;
  expect(protocols.map((protocol) => dryRun(text, { protocol }).switches?.protocol)).toEqual([
    undefined,
    undefined,
    "cuttlefish",
    "cuttlefish-part1",
  ]);
});

it("reads Scrypto 1.4 as the dialect of 1.3", () => {
  expect(check(text, { dialect: "1.4" })).toEqual(check(text, { dialect: "1.3" }));
  expect(migrate(text, { from: "1.4" })).toEqual({ text, dialect: "1.3", diagnostics: [] });
});
