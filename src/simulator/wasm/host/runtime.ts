import * as t from "../../../sbor/codec.js";
import { globalAddress } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { fromHex, utf8 } from "../../../values/bytes.js";
import { printable } from "../../../values/text.js";
import { EXECUTION } from "../../engine/costs.js";
import { fail } from "../../engine/failure.js";
import { checkLimit } from "../../engine/limits.js";
import type { Fees, System } from "../../engine/system.js";
import {
  hostImport,
  type HostImport,
  type HostImports,
  oneOf,
  payload,
  TEXT,
  toSbor,
  typed,
} from "./declare.js";

const LEVEL = typed(
  t.choice("Level", ["error", "warn", "info", "debug", "trace"]),
  "InvalidLogLevel",
  "a log level",
);
const ADDRESS = typed(globalAddress, "InvalidAddress", "an address");
const EVENT = payload("BlueprintPayloadValidationError", "an event");
const FORCED = oneOf({ 0: false, 1: true }, "InvalidEventFlags", "the flags of an event");

/** Scrypto's panic hook appends this to the message. */
const RUST_LOCATION = / @ ([^@\n]{1,500}:\d+:\d+)$/;

function panic({ actor, fees }: System, message: string): never {
  fees.execute(EXECUTION.event + EXECUTION.dataByte * utf8(message).length);
  checkLimit("PanicMessageSizeTooLarge", utf8(message).length);
  const location = RUST_LOCATION.exec(message);
  const place = location ? ` at ${location[1]}` : "";
  return fail(
    "PanicMessage",
    printable(`${actor.blueprint.name} panicked${place}: ${message.slice(0, location?.index)}`),
  );
}

function count(read: (fees: Fees) => number): HostImport {
  return hostImport([], "u32", ({ system }) => read(system.fees));
}

function xrd(read: (fees: Fees) => bigint): HostImport {
  return hostImport([], "buffer", ({ system }) => toSbor(t.decimal.encode(read(system.fees))));
}

/** The imports for events, logs, the transaction's hash and the fee. */
export const RUNTIME_IMPORTS: HostImports = {
  actor_emit_event: hostImport([TEXT, EVENT, FORCED], "nothing", ({ system }, name, event, forced) => {
    if (forced) fail("ForceWriteEventFlagsNotAllowed", "only a vault's event can outlast a failure");
    system.emit(name, event);
  }),
  sys_log: hostImport([LEVEL, TEXT], "nothing", ({ system }, level, message) => system.log(level, message)),
  sys_panic: hostImport([TEXT], "nothing", ({ system }, message) => panic(system, message)),
  sys_bech32_encode_address: hostImport([ADDRESS], "buffer", ({ system }, address) =>
    utf8(formatAddress(address, system.network)),
  ),
  sys_get_transaction_hash: hostImport([], "buffer", ({ system }) => fromHex(system.transactionHash())),
  sys_generate_ruid: hostImport([], "buffer", ({ system }) => fromHex(system.generateRuid())),

  costing_get_execution_cost_unit_limit: count(({ limits }) => limits.execution),
  costing_get_execution_cost_unit_price: xrd(({ prices }) => prices.unit),
  costing_get_finalization_cost_unit_limit: count(({ limits }) => limits.finalization),
  costing_get_finalization_cost_unit_price: xrd(({ prices }) => prices.unit),
  costing_get_usd_price: xrd(({ prices }) => prices.usd),
  costing_get_tip_percentage: count(({ tipBasisPoints }) => Math.floor(tipBasisPoints / 100)),
  costing_get_fee_balance: xrd((fees) => fees.balance()),
};
