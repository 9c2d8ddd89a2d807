import * as t from "../../sbor/codec.js";
import { bucket, reservation } from "../../sbor/wellKnownTypes.js";
import { FAUCET_PACKAGE } from "../../values/wellKnown.js";
import { blueprintInterface, fn, method, PUBLIC } from "./signature.js";

const faucet = t.reference("GlobalFaucet", {
  is: "GlobalTyped",
  package: FAUCET_PACKAGE,
  blueprint: "Faucet",
});

export const TEST_FAUCET = blueprintInterface({
  package: FAUCET_PACKAGE,
  name: "Faucet",
  calls: {
    new: fn(PUBLIC, { address_reservation: reservation, bucket }, faucet),
    free: method(PUBLIC, {}, bucket),
    lock_fee: method(PUBLIC, { amount: t.decimal }),
  },
});
