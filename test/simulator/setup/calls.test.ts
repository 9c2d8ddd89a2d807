import { expect, it } from "vitest";
import { Draft } from "../../../src/manifest/builder/draft.js";
import * as t from "../../../src/sbor/codec.js";
import { globalId, proof, resourceAddress } from "../../../src/sbor/wellKnownTypes.js";
import { addCall } from "../../../src/simulator/setup/calls/arguments.js";
import { formatAddress } from "../../../src/values/address.js";
import { MAINNET, SIMULATOR } from "../../../src/values/network.js";
import { FAUCET, XRD } from "../../../src/values/wellKnown.js";

const xrd = formatAddress(XRD, SIMULATOR);

function argument(codec, word) {
  const draft = new Draft(SIMULATOR);
  const parameters = { fields: [codec.type], fieldNames: ["input"] };
  addCall(draft, { title: "Shop.buy", parameters, head: { address: FAUCET, method: "buy" } }, [word], FAUCET);
  return draft.text.replace(/CALL_METHOD \S+ "buy" (.*);$/, "$1");
}

it.each([
  [t.bool, "true", "true"],
  [t.i8, "-128", "-128i8"],
  [t.u8, "5u8", "5u8"],
  [t.string, 'Decimal("1")', String.raw`"Decimal(\"1\")"`],
  [t.preciseDecimal, "1.5", 'PreciseDecimal("1.5")'],
  [t.localId, "<gold>", 'NonFungibleLocalId("<gold>")'],
  [resourceAddress, xrd, `Address("${xrd}")`],
  [globalId, `${xrd}:#1#`, `NonFungibleGlobalId("${xrd}:#1#")`],
  [t.option(t.u8), "Some(1u8) # one", "Some(1u8)"],
  [t.array(t.string), 'Array<String>("Bucket(", ")")', 'Array<String>("Bucket(", ")")'],
])("reads an argument by its type (%#)", (codec, word, text) => {
  expect(argument(codec, word)).toBe(text);
});

it("makes a proof of ids", () => {
  expect(argument(proof, `${xrd}:#1#, #2#`)).toContain(
    'NonFungibleLocalId("#1#"), NonFungibleLocalId("#2#"));\nPOP_FROM_AUTH_ZONE Proof("proof1");\nProof("proof1")',
  );
});

it.each([
  [t.u8, "256", "from 0 to 255"],
  [t.bool, "yes", "true or false"],
  [resourceAddress, formatAddress(XRD, MAINNET), "on mainnet"],
  [proof, xrd, "RESOURCE:AMOUNT"],
  [t.option(t.u8), "None; DROP_ALL_PROOFS", "one value"],
  [t.option(t.u8), "None None", "one value"],
  [t.option(t.u8), "", "one value"],
  [t.option(t.u8), 'Some("1")', ""],
])("names the parameter that a word does not fit (%#)", (codec, word, reason) => {
  expect(() => argument(codec, word)).toThrow(new RegExp(`for input \\(.*${reason}`));
});
