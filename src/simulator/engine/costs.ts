import { USD_PRICE } from "../../native/royalty.js";
import type { RoyaltyAmount } from "../../sbor/wellKnownTypes.js";
import { decimal, ONE } from "../../values/decimal.js";

// The fee model, which `docs/reference/fees.md` explains. Upstream sets the prices and limits in
// `radix-common/constants/transaction_execution.rs`, and the cost units in
// `system/system_modules/costing/fee_table.rs`.

/**
 * The network's prices, in XRD. Execution and finalization share one price, as do state and archive storage.
 */
export const PRICES = {
  unit: decimal("0.00000005"),
  byte: decimal("0.00009536743"),
  usd: USD_PRICE,
} as const;

export const UNIT_LIMITS = { loan: 4_000_000, execution: 100_000_000, finalization: 50_000_000 } as const;

export function royaltyInXrd(royalty: RoyaltyAmount): bigint {
  if (royalty.kind === "Free") return 0n;
  return royalty.kind === "Xrd" ? royalty.amount : (royalty.amount * PRICES.usd) / ONE;
}

/** Cost units of execution, as `fee_table.rs` sets them. */
export const EXECUTION = {
  intent: 160_000,
  signature: 7_000,
  payloadByte: 40,
  /** The first read of a substate, which also takes a unit for every ten bytes. */
  readFound: 40_000,
  readMissing: 160_000,
  readByte: 0.1,
  /** A byte that is opened, read, written, passed or emitted. */
  dataByte: 2,
  /** An event, a log message or a panic. */
  event: 500,
  /** A question about the running code, the transaction or its fee. */
  query: 500,
  /** Reading, writing or closing an open field or entry. */
  handle: 130,
} as const;

/**
 * Cost units of the small steps that the network's kernel takes for each of ours: it reads type info, and makes and
 * drops auth zones. They are fitted, as `docs/reference/fees.md` describes.
 */
export const OVERHEAD = {
  /** An intent's worktop and auth zone. */
  intent: 12_000,
  /** A call's auth zone, the look-ups before its code runs, and what follows its return. */
  auth: 500,
  dispatch: 4_000,
  return: 7_100,
  /** A method also looks at its object several times. */
  method: 4_000,
  /** What a call to the worktop does with its state and its buckets, and its return. */
  worktop: 5_100,
  /** An address or an object whose type is checked. */
  typeCheck: 1_600,
  /** A badge that a rule asks for. */
  badge: 5_000,
  /** A look at an object's blueprint, outer object or features. */
  info: 950,
  /** Opening, using and closing a field or an entry. One in the outer object costs `outerSlot` more. */
  slot: 1_350,
  outerSlot: 1_000,
  newObject: 500,
  dropObject: 500,
  globalize: 11_000,
} as const;

/** The network keeps the time in two fields apart from the epoch, one for each precision. */
export const TIME_READS = { Minute: "the time in minutes", Second: "the time in milliseconds" } as const;

/** Cost units of finalization, as `fee_table.rs` sets them. */
export const FINALIZATION = {
  intent: 100_000,
  substate: 100_000,
  event: 5_000,
  log: 1_000,
  byte: 0.25,
} as const;
