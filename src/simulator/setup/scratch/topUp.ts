import { ACCOUNT } from "../../../native/account.js";
import { FUNGIBLE_VAULT, NON_FUNGIBLE_RESOURCE, NON_FUNGIBLE_VAULT } from "../../../native/resource.js";
import type { Callable } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import { UNIT, type Value } from "../../../sbor/value.js";
import { isValidAmount, ONE } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { XRD } from "../../../values/wellKnown.js";
import { state as accountState } from "../../builtins/account/state.js";
import { builtInPackages } from "../../builtins/builtIns.js";
import { BALANCE, BALANCE_STATE } from "../../builtins/resource/balance.js";
import { thisResource } from "../../builtins/resource/features.js";
import { ID_VAULT_STATE, IDS_IN_VAULT } from "../../builtins/resource/ids.js";
import { NON_FUNGIBLE_DATA } from "../../builtins/resource/nonFungible.js";
import { self } from "../../engine/calls.js";
import { emptyVault } from "../../engine/containers.js";
import type { BlueprintDefinition, CallDefinition, PackageLoader } from "../../engine/definition.js";
import { Frame } from "../../engine/kernel/frame.js";
import type { StateOwner, System } from "../../engine/system.js";
import type { Allocation } from "./allocation.js";

/** The accounts and resources that may be topped up. Those that the manifest creates are never among them. */
export interface Supplies {
  readonly accounts: ReadonlySet<NodeId>;
  readonly allocations: ReadonlyMap<NodeId, Allocation>;
}

/** Runs before a call. If it gives a value, that is the call's result. */
type Hook = (supplies: Supplies, system: System, args: Value) => Value | undefined;

type Action<Params extends unknown[]> =
  ((...params: Params) => void) | ((...params: Params) => Value | undefined);

function before<Args>(
  calls: readonly Callable<Args>[],
  hook: Action<[supplies: Supplies, system: System, args: Args]>,
): (readonly [Callable, Hook])[] {
  return calls.map((call) => [
    call,
    (supplies, system, args) => {
      try {
        return hook(supplies, system, call.input.decode(args)) ?? undefined;
      } catch (error) {
        // The call itself reports this.
        if (error instanceof t.DuplicateKey) return undefined;
        throw error;
      }
    },
  ]);
}

/** Makes a hook that runs only in the vaults of stand-in accounts. */
function inVault<Args>(
  calls: readonly Callable<Args>[],
  hook: Action<[allocation: Allocation, account: NodeId, system: System, args: Args]>,
): (readonly [Callable, Hook])[] {
  return before(calls, ({ accounts, allocations }, system, args) => {
    const [account, allocation] = [system.actor.global, allocations.get(thisResource(system))];
    return account && allocation && accounts.has(account)
      ? (hook(allocation, account, system, args) ?? undefined)
      : undefined;
  });
}

function openVault({ accounts, allocations }: Supplies, system: System, resource: NodeId): void {
  const [account, allocation] = [self(system), allocations.get(resource)];
  if (!allocation || !accounts.has(account) || accountState.resource_vaults.has(system, resource)) return;
  allocation.holdingOf(account);
  accountState.resource_vaults.set(system, resource, emptyVault(system, resource));
  // The real run finds the vault there, so its creation must not count towards the limit on events.
  if (system instanceof Frame) system.kernel.events.pop();
}

function cover(allocation: Allocation, account: NodeId, system: System, shortfall: bigint): void {
  if (shortfall > 0n && allocation.supplyAmount(account, shortfall)) BALANCE.put(system, shortfall);
}

function coverTaking(
  allocation: Allocation,
  account: NodeId,
  system: System,
  { amount }: { amount: bigint },
): void {
  cover(allocation, account, system, amount - BALANCE_STATE.balance.get(system));
}

function writeData(system: System, owner: StateOwner, id: LocalId, data: Value): void {
  const slot = system.openEntry(owner, NON_FUNGIBLE_DATA.index, t.localId.encode(id), true);
  slot.write(slot.read() ?? data);
  slot.close();
}

function putIds(system: System, { dataOf }: Allocation, ids: ReadonlySet<LocalId>): void {
  for (const id of ids) writeData(system, "outer", id, dataOf(id));
  IDS_IN_VAULT.put(system, ids);
}

function hooks(): (readonly [Callable, Hook])[] {
  const [own, fungible, ids] = [ACCOUNT.calls, FUNGIBLE_VAULT.calls, NON_FUNGIBLE_VAULT.calls];
  const manager = NON_FUNGIBLE_RESOURCE.calls;
  const lockAndWithdraw = [own.lock_fee_and_withdraw, own.lock_fee_and_withdraw_non_fungibles];
  const byAmount = [own.withdraw, own.burn, own.create_proof_of_amount];
  const byIds = [own.withdraw_non_fungibles, own.burn_non_fungibles, own.create_proof_of_non_fungibles];
  return [
    ...before<unknown>([own.lock_fee, own.lock_contingent_fee], (supplies, system) =>
      openVault(supplies, system, XRD),
    ),
    ...before<{ resource_address: NodeId }>(lockAndWithdraw, (supplies, system, args) => {
      for (const resource of [XRD, args.resource_address]) openVault(supplies, system, resource);
    }),
    ...before<{ resource_address: NodeId }>([...byAmount, ...byIds], (supplies, system, args) =>
      openVault(supplies, system, args.resource_address),
    ),

    ...inVault([fungible.take, fungible.burn, fungible.recall], coverTaking),
    ...inVault([fungible.create_proof_of_amount], (allocation, account, system, { amount }) =>
      cover(allocation, account, system, amount - BALANCE.amount(system)),
    ),
    // A topped-up vault has changed and so could not lock a fee. The amount is only taken out of it.
    ...inVault([fungible.lock_fee], (allocation, account, system, args) => {
      allocation.holdingOf(account);
      coverTaking(allocation, account, system, args);
      if (args.amount < 0n) return undefined;
      BALANCE.takeAmount(system, args.amount);
      return UNIT;
    }),

    ...inVault([ids.take, ids.burn, ids.recall], (allocation, account, system, { amount }) => {
      const shortfall = amount - ID_VAULT_STATE.balance.get(system);
      if (shortfall > 0n && isValidAmount(amount, 0))
        putIds(system, allocation, allocation.chooseIds(account, shortfall / ONE));
    }),
    ...inVault(
      [ids.take_non_fungibles, ids.burn_non_fungibles, ids.recall_non_fungibles],
      (allocation, account, system, args) =>
        putIds(system, allocation, allocation.supplyIds(account, args.non_fungible_local_ids)),
    ),
    ...inVault([ids.create_proof_of_non_fungibles], (allocation, account, system, args) =>
      putIds(system, allocation, allocation.supplyIds(account, args.ids)),
    ),

    ...before([manager.mint], ({ allocations }, system, { entries }) => {
      for (const id of entries.keys()) allocations.get(self(system))?.registerId(id);
    }),
    ...before([manager.update_non_fungible_data], ({ allocations }, system, { id }) => {
      const allocation = allocations.get(self(system));
      if (allocation && (allocation.requireId(id) || allocation.unheld.has(id)))
        writeData(system, "self", id, allocation.dataOf(id));
    }),
    ...before([manager.get_non_fungible], ({ allocations }, system, { id }) => {
      const allocation = allocations.get(self(system));
      return allocation && (allocation.requireId(id) || allocation.unheld.has(id))
        ? allocation.dataOf(id)
        : undefined;
    }),
  ];
}

let allHooks: ReturnType<typeof hooks> | undefined;

/** The packages, changed so that a stand-in's vault gains whatever it is about to lack. */
export function toppingUp(supplies: Supplies, base: PackageLoader = builtInPackages): PackageLoader {
  const packages = new Map<NodeId, Map<string, BlueprintDefinition>>();
  const changed = new Map<BlueprintDefinition["id"], Map<string, CallDefinition>>();
  for (const [{ blueprint, name }, hook] of (allHooks ??= hooks())) {
    const blueprints = packages.get(blueprint.package) ?? new Map(base(blueprint.package));
    const definition = blueprints.get(blueprint.name);
    const call = definition?.calls.get(name);
    if (!definition || !call) throw new TypeError(`${blueprint.name} has no built-in ${name}`);
    let calls = changed.get(blueprint);
    if (!calls) {
      changed.set(blueprint, (calls = new Map(definition.calls)));
      packages.set(blueprint.package, blueprints.set(blueprint.name, { ...definition, calls }));
    }
    calls.set(name, {
      ...call,
      run: (system, args) => hook(supplies, system, args) ?? call.run(system, args),
    });
  }
  return (address, fields) => packages.get(address) ?? base(address, fields);
}
