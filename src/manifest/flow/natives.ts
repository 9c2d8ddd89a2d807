import { type Callable, parametersOf } from "../../native/signature.js";
import { ONE } from "../../values/decimal.js";
import type { NodeId } from "../../values/entity.js";
import {
  ACCOUNT_OWNER_BADGE,
  IDENTITY_OWNER_BADGE,
  PACKAGE_OWNER_BADGE,
  XRD,
} from "../../values/wellKnown.js";
import type { ValueNode } from "../language/ast.js";
import { atAddress } from "./entities.js";
import type { Entity, Holding, Place, Quantity } from "./model.js";
import { amountOf, countOf, idsOf, mayBeSpread } from "./operands.js";
import { ANY, exactly } from "./quantity.js";
import type { State } from "./state.js";
import { noteZero } from "./worktop.js";

export interface NativeCall {
  readonly state: State;
  readonly target: Entity;
  readonly callable: Callable;
  readonly args: readonly ValueNode[];
}

/** What a built-in gives out. It comes `from` the receiver and goes `to` the worktop, unless these say otherwise. */
interface Output extends Holding {
  readonly from?: Place;
  readonly to?: Place;
}

/** Returns undefined if the arguments do not tell what comes out. */
type Effect = (call: NativeCall) => Output | undefined;

const MINT: Place = { kind: "mint" };
const FAUCET_AMOUNT = 10_000n * ONE;

export function argument(
  { callable, args }: Pick<NativeCall, "callable" | "args">,
  name: string,
): ValueNode | undefined {
  const position = parametersOf(callable).fieldNames?.indexOf(name) ?? -1;
  if (position < 0 || args.slice(0, position + 1).some(mayBeSpread)) return undefined;
  return args[position];
}

function measure(call: NativeCall, name: string): Quantity {
  const node = argument(call, name);
  if (node?.kind === "Array" && name === "entries") return countOf(node.elements);
  return node?.kind === "Array" || node?.kind === "Map" ? idsOf(node, call.state.strict) : amountOf(node);
}

function asked(call: NativeCall, name: string): Quantity {
  const quantity = measure(call, name);
  noteZero(call.state, argument(call, name), quantity);
  return quantity;
}

function withdraws(name: string, to?: Place): Effect {
  return (call) => {
    const resource = argument(call, "resource_address");
    return resource && { resource: call.state.entity(resource), quantity: asked(call, name), to };
  };
}

function mints(name: string): Effect {
  return (call) => ({ resource: call.target, quantity: asked(call, name), from: MINT });
}

function recalls(name: string): Effect {
  return (call) => ({
    resource: { kind: "inVault", key: `in ${call.target.key}`, vault: call.target },
    quantity: asked(call, name),
  });
}

function creates(name: string): Effect {
  return (call) => {
    const resource = createdBy(call);
    return resource && { resource, quantity: measure(call, name), from: MINT };
  };
}

function createdBy(call: NativeCall): Entity | undefined {
  const { index, reserved } = call.state;
  const option = argument(call, "address_reservation");
  const reservation = option?.kind === "Enum" ? option.fields[0] : option;
  if (reservation?.kind === "AddressReservation") return reserved.get(reservation.value);
  // A placeholder may hide a reservation. That is safe, since a created resource may be the same as a named
  // one.
  return { kind: "created", key: `created ${index}`, instruction: index };
}

function gives(resource: NodeId, quantity: Quantity, from?: Place): Effect {
  return () => ({ resource: atAddress(resource), quantity, from });
}

const ONE_BADGE = exactly(ONE);
const ACCOUNT_BADGE = gives(ACCOUNT_OWNER_BADGE, ONE_BADGE, MINT);
const IDENTITY_BADGE = gives(IDENTITY_OWNER_BADGE, ONE_BADGE, MINT);

const EFFECTS: Readonly<Record<string, Effect>> = {
  "Account.withdraw": withdraws("amount"),
  "Account.withdraw_non_fungibles": withdraws("ids"),
  "Account.lock_fee_and_withdraw": withdraws("amount"),
  "Account.lock_fee_and_withdraw_non_fungibles": withdraws("ids"),
  "Account.burn": withdraws("amount", { kind: "burn" }),
  "Account.burn_non_fungibles": withdraws("ids", { kind: "burn" }),
  "AccountLocker.claim": withdraws("amount"),
  "AccountLocker.claim_non_fungibles": withdraws("ids"),
  "AccountLocker.recover": withdraws("amount"),
  "AccountLocker.recover_non_fungibles": withdraws("ids"),
  "Account.create": ACCOUNT_BADGE,
  "Account.securify": ACCOUNT_BADGE,
  "Identity.create": IDENTITY_BADGE,
  "Identity.securify": IDENTITY_BADGE,
  "Package.publish_wasm": gives(PACKAGE_OWNER_BADGE, ONE_BADGE, MINT),
  "Package.PackageRoyalty_claim_royalties": gives(XRD, ANY),
  "ComponentRoyalty.claim_royalties": gives(XRD, ANY),
  "Faucet.free": (call) =>
    // Anybody can make a faucet of another resource.
    call.state.strict && call.target.kind === "named" ? undefined : gives(XRD, exactly(FAUCET_AMOUNT))(call),
  "FungibleResourceManager.create_with_initial_supply": creates("initial_supply"),
  "FungibleResourceManager.mint": mints("amount"),
  "NonFungibleResourceManager.create_with_initial_supply": creates("entries"),
  "NonFungibleResourceManager.create_ruid_non_fungible_with_initial_supply": creates("entries"),
  "NonFungibleResourceManager.mint": mints("entries"),
  "NonFungibleResourceManager.mint_ruid": mints("entries"),
  "NonFungibleResourceManager.mint_single_ruid": ({ target }) => ({
    resource: target,
    quantity: exactly(ONE),
    from: MINT,
  }),
  "FungibleVault.recall": recalls("amount"),
  "NonFungibleVault.recall": recalls("amount"),
  "NonFungibleVault.recall_non_fungibles": recalls("non_fungible_local_ids"),
};

export function outputOf(call: NativeCall): Output | undefined {
  return EFFECTS[`${call.callable.blueprint.name}.${call.callable.name}`]?.(call);
}

/**
 * Returns what a built-in's proof shows, or undefined for an access controller, whose call does not name its
 * badge.
 */
export function provenBy(call: NativeCall): Holding | undefined {
  const resource = argument(call, "resource_address");
  const quantity = measure(call, argument(call, "ids") ? "ids" : "amount");
  return resource && { resource: call.state.entity(resource), quantity };
}
