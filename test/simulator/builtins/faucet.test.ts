import { expect, it } from "vitest";
import { FAUCET } from "../../../src/values/wellKnown.js";
import { aliceWithTokens, at, on, sweepTo } from "../../support/accounts.js";
import { TestLedger } from "../../support/ledger.js";

const FREE = on("faucet", '"free"');

it("gives 10000 XRD in every transaction, but only once in each", () => {
  const ledger = new TestLedger().fund("alice");
  expect(ledger.succeeds(FREE + sweepTo("alice")).balances).toEqual({
    faucet: { xrd: "-10000" },
    alice: { xrd: "10000" },
  });
  expect(ledger.fails("PanicMessage", FREE + FREE + sweepTo("alice")).message).toContain("only once");
});

it("pays anybody's fee, as far as its funds go", () => {
  const ledger = new TestLedger();
  const { fee } = ledger.succeeds(on("faucet", '"lock_fee" Decimal("100")'), { signers: [], paysFee: true });
  expect(fee.payments).toMatchObject([{ owner: FAUCET, amount: fee.total }]);
  ledger.fails("PanicMessage", on("faucet", '"lock_fee" Decimal("100000000000000001")'));
});

it("can be made anew, and says when it has too little to give", () => {
  const { message } = new TestLedger().fails(
    "PanicMessage",
    `ALLOCATE_GLOBAL_ADDRESS ${at("faucet_package")} "Faucet" AddressReservation("place") NamedAddress("mine");
     ${FREE}
     TAKE_FROM_WORKTOP ${at("xrd")} Decimal("7") Bucket("funds");
     CALL_FUNCTION ${at("faucet_package")} "Faucet" "new" AddressReservation("place") Bucket("funds");
     CALL_METHOD NamedAddress("mine") "free";`,
  );
  expect(message).toBe("the faucet holds 7, but 10000 was asked for");
});

it("panics when a faucet of non-fungibles is asked for a fee", () => {
  const ledger = aliceWithTokens();
  ledger.succeeds(
    `ALLOCATE_GLOBAL_ADDRESS ${at("faucet_package")} "Faucet" AddressReservation("r") NamedAddress("new");
     ${on("alice", `"withdraw" ${at("ticket")} Decimal("2")`)} TAKE_ALL_FROM_WORKTOP ${at("ticket")} Bucket("b");
     CALL_FUNCTION ${at("faucet_package")} "Faucet" "new" AddressReservation("r") Bucket("b");`,
    { names: ["own"] },
  );
  ledger.fails("PanicMessage", on("own", '"lock_fee" Decimal("1")'));
});
