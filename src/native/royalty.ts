import * as t from "../sbor/codec.js";
import { bucket, royaltyAmount } from "../sbor/wellKnownTypes.js";
import { decimal } from "../values/decimal.js";
import { ROYALTY_PACKAGE } from "../values/wellKnown.js";
import { blueprintInterface, fn, method, PUBLIC, roles, withUpdaters } from "./signature.js";

/** The price of one US dollar in XRD, as `radix-common/constants/transaction_execution.rs` fixes it. */
export const USD_PRICE = decimal("16.666666666666666666");
/** The largest royalty of one function in XRD, from the same file. */
export const MAX_ROYALTY = decimal("166.666666666666666666");

/** For each method, its royalty and whether that is locked. */
const config = t.struct("ComponentRoyaltyConfig", {
  royalty_amounts: t.map(t.string, t.tuple(royaltyAmount, t.bool)),
});

export const ROYALTY = blueprintInterface({
  package: ROYALTY_PACKAGE,
  name: "ComponentRoyalty",
  module: "Royalty",
  roles: withUpdaters("royalty_setter", "royalty_locker", "royalty_claimer"),
  calls: {
    create: fn(PUBLIC, { royalty_config: config }, t.own()),
    set_royalty: method(roles("royalty_setter"), { method: t.string, amount: royaltyAmount }),
    lock_royalty: method(roles("royalty_locker"), { method: t.string }),
    claim_royalties: method(roles("royalty_claimer"), {}, bucket),
  },
});
