import { writeRpd } from "../../src/native/rpd.js";
import * as t from "../../src/sbor/codec.js";
import {
  accessRule,
  bucket,
  componentAddress,
  globalId,
  proof,
  resourceAddress,
} from "../../src/sbor/wellKnownTypes.js";
import { decimal } from "../../src/values/decimal.js";
import { type BlueprintSpec, define } from "./watDefinition.js";

export const rpdOf = (specs: Record<string, BlueprintSpec>) => writeRpd(define(specs));

const side = t.choice("Side", ["Buy", "Sell"]);
const order = t.struct("Order", { side, price: t.decimal, note: t.option(t.string) });
const route = t.recursive("Enum", (self) =>
  t.union("Route", { Stop: {}, Hop: { via: componentAddress, rest: self }, Split: { parts: t.array(self) } }),
);

/** A definition without code. */
export const SHOP = rpdOf({
  Shop: {
    roles: { admin: ["_owner_"] },
    events: { Sold: t.struct("Sold", { order }) },
    calls: {
      open: { input: { token: resourceAddress, limit: t.u64 }, output: componentAddress },
      buy: {
        self: "&mut self",
        input: { payment: bucket },
        output: bucket,
        royalty: { kind: "Xrd", amount: decimal("2") },
      },
      buy_many: { self: "&mut self", input: { payments: t.array(bucket) }, output: t.array(bucket) },
      swap: { self: "&mut self", input: { payment: bucket }, output: t.unit },
      claim_prize: { self: "&mut self", input: {}, output: t.decimal },
      place: { self: "&mut self", input: { orders: t.array(t.tuple(order, t.u8)) }, output: t.unit },
      follow: { self: "&self", input: { route }, output: t.map(t.string, order) },
      guard: {
        self: "&mut self",
        input: { rule: accessRule, pass: globalId, shown: t.option(proof) },
        output: t.unit,
        access: ["admin"],
      },
      // The name and the parameters of an account's method.
      withdraw: {
        self: "&mut self",
        input: { resource: resourceAddress, amount: t.decimal },
        output: t.unit,
      },
    },
  },
});
