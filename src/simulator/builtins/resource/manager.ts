import type { RoleInit } from "../../../native/modules.js";
import {
  type FUNGIBLE_RESOURCE,
  PERMISSIONS,
  type ResourceRoles,
  updaterOf,
} from "../../../native/resource.js";
import type { Infer } from "../../../sbor/codec.js";
import type { NodeId } from "../../../values/entity.js";
import { describeContents } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { TypeSource } from "../../engine/nodeInfo.js";
import { ALLOW_ALL, DENY_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import type { Handlers } from "../support/blueprint.js";
import { globalize } from "../support/globalize.js";
import { type Field, type Initial, initialState } from "../support/state.js";
import { applyStrategy } from "./amounts.js";
import { featuresOf, hasFeature, requireAbility, thisResource } from "./features.js";
import { emptyOut, type Kind, newBucket } from "./kinds.js";
import { newVault } from "./vault.js";

/** The arguments that every way of creating a resource has. */
export type Settings = Omit<Infer<typeof FUNGIBLE_RESOURCE.calls.create.input>, "divisibility">;

type ManagerCalls = Omit<
  Handlers<typeof FUNGIBLE_RESOURCE.calls>,
  "create" | "create_with_initial_supply" | "mint" | "get_resource_type"
>;

interface Supply<Q> {
  /** This field exists only in a resource that tracks its supply. */
  readonly total: Field<bigint>;
  minted(system: System, quantity: Q, resource?: NodeId): void;
  burnt(system: System, quantity: Q): void;
}

function assignRoles(given: ResourceRoles): RoleInit {
  const pairs = Object.entries(PERMISSIONS)
    .filter(([permission]) => permission in given)
    .map(
      ([permission, { role, open }]) =>
        given[permission] ?? { [role]: open ? ALLOW_ALL : DENY_ALL, [updaterOf(role)]: DENY_ALL },
    );
  return new Map(pairs.flatMap((pair) => Object.entries(pair)));
}

/** What the managers of both kinds of resource do alike. */
export class Manager<Q> {
  constructor(
    private readonly kind: Kind<Q>,
    private readonly supply: Supply<Q>,
  ) {}

  /** `state` must already describe `quantity`. The bucket that holds it is made later, by `withSupply`. */
  create(
    system: System,
    settings: Settings,
    quantity: Q,
    state: readonly Initial[],
    generics?: readonly TypeSource[],
  ): NodeId {
    const { track_total_supply: tracks, resource_roles: roles } = settings;
    const fixed = !roles["mint_roles"] && !roles["burn_roles"];
    const total = tracks ? [this.supply.total.initial(this.kind.amountOf(quantity), fixed)] : [];
    const object = system.newObject({
      blueprint: this.kind.manager.name,
      features: featuresOf(tracks, roles),
      generics,
      ...initialState([...state, ...total]),
    });
    return globalize(system, object, {
      owner: settings.owner_role,
      roles: assignRoles(roles),
      metadata: settings.metadata,
      reservation: settings.address_reservation,
    });
  }

  withSupply(system: System, resource: NodeId, quantity: Q): [NodeId, NodeId] {
    this.supply.minted(system, quantity, resource);
    return [resource, newBucket(system, this.kind, quantity, resource)];
  }

  /** `record` writes the data of new non-fungibles, which the network does after the supply. */
  mint(system: System, quantity: Q, record?: () => void): NodeId {
    this.changeTotal(system, this.kind.amountOf(quantity));
    record?.();
    this.supply.minted(system, quantity);
    return newBucket(system, this.kind, quantity);
  }

  calls(): ManagerCalls {
    const { kind, supply } = this;
    const burn: ManagerCalls["burn"] = (system, { bucket }) => {
      requireAbility(system, "burn");
      const quantity = emptyOut(system, kind, bucket);
      this.changeTotal(system, -kind.amountOf(quantity));
      supply.burnt(system, quantity);
    };
    return {
      burn,
      package_burn: burn,
      create_empty_vault: newVault,
      create_empty_bucket: (system) => newBucket(system, kind, kind.nothing),
      drop_empty_bucket(system, { bucket }) {
        const left = {
          resource: thisResource(system),
          amount: kind.amountOf(emptyOut(system, kind, bucket)),
        };
        if (left.amount) {
          fail("DropNonEmptyBucket", (name) => `the bucket still holds ${describeContents(left, name)}`);
        }
      },
      get_total_supply: (system) =>
        hasFeature(system, "track_total_supply") ? supply.total.get(system) : undefined,
      amount_for_withdrawal: (system, { request_amount: amount, withdraw_strategy: strategy }) =>
        applyStrategy(amount, kind.divisibility(system), strategy, "UnexpectedDecimalComputationError"),
    };
  }

  private changeTotal(system: System, change: bigint): void {
    const { total } = this.supply;
    if (hasFeature(system, "track_total_supply")) total.set(system, total.get(system) + change);
  }
}
