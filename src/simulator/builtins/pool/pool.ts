import { FUNGIBLE_RESOURCE, FUNGIBLE_VAULT } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import { resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import { listed } from "../../../values/text.js";
import { call, self } from "../../engine/calls.js";
import { amountOf, resourceOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { System } from "../../engine/system.js";
import type { WithdrawStrategy } from "../resource/amounts.js";
import { declareState, field } from "../support/state.js";
import { put, take } from "../support/vaults.js";
import { amountOwed } from "./arithmetic.js";

const RESOURCE = FUNGIBLE_RESOURCE.calls;
const VAULT = FUNGIBLE_VAULT.calls;

export const state = declareState({
  state: field(
    t.struct("Substate", {
      vaults: t.map(resourceAddress, vault),
      pool_unit_resource_manager: resourceAddress,
    }),
  ),
});

export type Amounts = ReadonlyMap<NodeId, bigint>;

/** Indexes a list whose length the pool's blueprint guarantees. */
export function nth<T>(items: readonly T[], index: number): T {
  const item = items[index];
  if (item === undefined) throw new RangeError(`the pool has no resource ${index}`);
  return item;
}

export function checkUnits(amount: bigint): void {
  if (amount === 0n) fail("ZeroPoolUnitsMinted", "the contribution is too small to earn any pool units");
}

/** The running pool, of any number of resources. */
export class Pool {
  private readonly vaults: ReadonlyMap<NodeId, NodeId>;
  private readonly unit: NodeId;

  constructor(private readonly system: System) {
    ({ vaults: this.vaults, pool_unit_resource_manager: this.unit } = state.state.get(system));
  }

  /** The resources are in the order that the pool's creator gave. */
  get resources(): NodeId[] {
    return [...this.vaults.keys()];
  }

  refuse(resource: NodeId): never {
    const pool = self(this.system);
    return fail(
      "ResourceDoesNotBelongToPool",
      (name) => `${name(pool)} holds ${listed(this.resources.map(name))}, and no ${name(resource)}`,
    );
  }

  reserve(resource: NodeId): bigint {
    return amountOf(this.system, this.vaultOf(resource));
  }

  reserves(): Amounts {
    return new Map(this.resources.map((resource) => [resource, this.reserve(resource)]));
  }

  supply(): bigint {
    return call(this.system, this.unit, RESOURCE.get_total_supply, {}) ?? 0n;
  }

  put(resource: NodeId, bucket: NodeId): void {
    put(this.system, this.vaultOf(resource), bucket);
  }

  take(resource: NodeId, amount: bigint, strategy?: WithdrawStrategy): NodeId {
    if (!strategy) return take(this.system, this.vaultOf(resource), amount);
    return call(this.system, this.vaultOf(resource), VAULT.take_advanced, {
      amount,
      withdraw_strategy: strategy,
    });
  }

  mint(amount: bigint): NodeId {
    return call(this.system, this.unit, RESOURCE.mint, { amount });
  }

  /** The amount of a bucket, which must hold this pool's units. */
  unitsIn(bucket: NodeId): bigint {
    const resource = resourceOf(this.system, bucket);
    if (resource === this.unit) return amountOf(this.system, bucket);
    return fail(
      "InvalidPoolUnitResource",
      (name) => `the pool redeems only its own units, ${name(this.unit)}, and this is ${name(resource)}`,
    );
  }

  owedFor(units: bigint, supply: bigint = this.supply()): Amounts {
    const held = this.resources.map(
      (resource) => [resource, this.reserve(resource), this.divisibility(resource)] as const,
    );
    return new Map(
      held.map(([resource, reserve, divisibility]) => [
        resource,
        amountOwed(units, supply, reserve, divisibility),
      ]),
    );
  }

  redemptionValue(units: bigint): Amounts {
    const supply = this.supply();
    if (units > 0n && units <= supply) return this.owedFor(units, supply);
    return fail(
      "InvalidGetRedemptionAmount",
      `the amount must be above 0 and at most the ${formatDecimal(supply)} pool units that exist, and it is ${formatDecimal(units)}`,
    );
  }

  vaultOf(resource: NodeId): NodeId {
    return this.vaults.get(resource) ?? this.refuse(resource);
  }

  private divisibility(resource: NodeId): number {
    const type = call(this.system, resource, RESOURCE.get_resource_type, {});
    return type.kind === "Fungible" ? type.divisibility : 0;
  }
}
