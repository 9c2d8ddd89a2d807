import * as t from "../sbor/codec.js";
import { bucket, reservation } from "../sbor/wellKnownTypes.js";
import { FAUCET_PACKAGE } from "../values/wellKnown.js";
import { addressOf, blueprintInterface, fn, method, PUBLIC } from "./signature.js";

const id = { package: FAUCET_PACKAGE, name: "Faucet" };
const faucet = addressOf(id);

export const TEST_FAUCET = blueprintInterface({
  ...id,
  calls: {
    new: fn(PUBLIC, { address_reservation: reservation, bucket }, faucet),
    free: method(PUBLIC, {}, bucket),
    lock_fee: method(PUBLIC, { amount: t.decimal }),
  },
});
