import { expect, it } from "vitest";
import { PACKAGE } from "../../../src/native/package.js";
import { call } from "../../../src/simulator/engine/calls.js";
import { bucketContents, dropEmptyBucket } from "../../../src/simulator/engine/containers.js";
import { ACCOUNT_PACKAGE, XRD } from "../../../src/values/wellKnown.js";
import { at } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

it("gives its royalties to the ledger's set-up, and to no user of a built-in", () => {
  const ledger = new TestLedger();
  ledger.fails("Unauthorized", `CLAIM_PACKAGE_ROYALTIES ${at("account_package")};`);
  ledger.core.inspect((system) => {
    const bucket = call(system, ACCOUNT_PACKAGE, PACKAGE.calls.PackageRoyalty_claim_royalties, {});
    expect(bucketContents(system, bucket)).toEqual({ resource: XRD, amount: 0n });
    dropEmptyBucket(system, bucket);
  });
});

it("refuses code that is not WebAssembly, and lets no user publish a built-in", () => {
  const ledger = new TestLedger();
  const publish = (name: string) =>
    `CALL_FUNCTION ${at("package_package")} "Package" "${name}" Tuple(Map<String, Tuple>()) Bytes("00") Map<String, Tuple>();`;
  ledger.fails("DeserializationError", publish("publish_wasm"));
  ledger.fails("Unauthorized", publish("publish_native"));
});
