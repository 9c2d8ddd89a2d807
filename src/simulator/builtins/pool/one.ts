// Upstream defines these methods in `blueprints/pool/v1/v1_1/one_resource_pool_blueprint.rs`.

import { ONE_RESOURCE_POOL } from "../../../native/pools.js";
import { formatDecimal } from "../../../values/decimal.js";
import { emit } from "../../engine/calls.js";
import { amountOf, burnBucket, resourceOf } from "../../engine/containers.js";
import type { BlueprintDefinition } from "../../engine/definition.js";
import { fail } from "../../engine/failure.js";
import { implement } from "../support/blueprint.js";
import { oneResourceUnits } from "./arithmetic.js";
import { createPool } from "./create.js";
import { checkUnits, nth, Pool, state } from "./pool.js";

const { events } = ONE_RESOURCE_POOL;

export const ONE_RESOURCE_POOL_BLUEPRINT: BlueprintDefinition = implement(ONE_RESOURCE_POOL, {
  entityType: "GlobalOneResourcePool",
  state,
  calls: {
    instantiate: (system, args) =>
      createPool(system, args, [args.resource_address], { kind: "U8", value: 1 }),
    contribute(system, { bucket }) {
      if (amountOf(system, bucket) === 0n)
        fail("ContributionOfEmptyBucketError", "the contributed bucket is empty");
      const [pool, resource] = [new Pool(system), resourceOf(system, bucket)];
      const [reserve, supply, offered] = [pool.reserve(resource), pool.supply(), amountOf(system, bucket)];
      const units = oneResourceUnits({ offered, reserve }, supply);
      checkUnits(units);
      emit(system, events.ContributionEvent, {
        amount_of_resources_contributed: offered,
        pool_units_minted: units,
      });
      pool.put(resource, bucket);
      return pool.mint(units);
    },
    redeem(system, { bucket }) {
      const pool = new Pool(system);
      const units = pool.unitsIn(bucket);
      const [resource, owed] = nth([...pool.owedFor(units)], 0);
      if (owed === 0n) {
        fail(
          "RedeemedZeroTokens",
          (name) => `${formatDecimal(units)} pool units are worth no ${name(resource)} once rounded down`,
        );
      }
      emit(system, events.RedemptionEvent, { pool_unit_tokens_redeemed: units, redeemed_amount: owed });
      burnBucket(system, bucket);
      return pool.take(resource, owed);
    },
    protected_deposit(system, { bucket }) {
      const [pool, amount] = [new Pool(system), amountOf(system, bucket)];
      // The vault itself refuses a bucket of another resource.
      pool.put(nth(pool.resources, 0), bucket);
      emit(system, events.DepositEvent, { amount });
    },
    protected_withdraw(system, { amount, withdraw_strategy }) {
      const pool = new Pool(system);
      const bucket = pool.take(nth(pool.resources, 0), amount, withdraw_strategy);
      emit(system, events.WithdrawEvent, { amount: amountOf(system, bucket) });
      return bucket;
    },
    get_redemption_value: (system, { amount_of_pool_units: units }) =>
      nth([...new Pool(system).redemptionValue(units).values()], 0),
    get_vault_amount: (system) => nth([...new Pool(system).reserves().values()], 0),
  },
});
