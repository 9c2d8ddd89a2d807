import { describeName } from "../../language/names.js";
import type { Rule } from "../rule.js";

export const unusedReservation: Rule = {
  code: "unused-reservation",
  summary: "An address reservation is never passed to a call.",
  outcome: "refuses",
  example:
    'ALLOCATE_GLOBAL_ADDRESS Address("${package}") "Shop" AddressReservation("shop") NamedAddress("shop");',
  find: ({ manifest, lifetimes }) =>
    lifetimes.unused("reservation").map((reservation) => ({
      span: reservation.nameSpan,
      message: `The ${describeName(manifest, reservation)} is never used, so the network refuses the transaction.`,
      hint: "Pass it to the call that creates the entity, or remove the instruction.",
    })),
};
