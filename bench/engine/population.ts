import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { toRequest } from "../../src/api/options.js";
import { ACCOUNT } from "../../src/native/account.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../src/native/resource.js";
import { UNIT } from "../../src/sbor/value.js";
import { call } from "../../src/simulator/engine/calls.js";
import type { System } from "../../src/simulator/engine/system.js";
import type { Receipt } from "../../src/simulator/receipt/receipt.js";
import { LedgerCore } from "../../src/simulator/run/ledger.js";
import { run } from "../../src/simulator/run/run.js";
import { ResourceNeeds } from "../../src/simulator/setup/scratch/analysis.js";
import { createResource } from "../../src/simulator/setup/scratch/entities.js";
import { openDiskStore } from "../../src/simulator/store/disk/diskStore.js";
import type { Store } from "../../src/simulator/store/store.js";
import { formatAddress } from "../../src/values/address.js";
import { ONE } from "../../src/values/decimal.js";
import type { NodeId } from "../../src/values/entity.js";
import { SIMULATOR } from "../../src/values/network.js";
import { XRD } from "../../src/values/wellKnown.js";
import { Manifests } from "../manifests.js";
import { demandSuccess, transferAmong } from "../transfers.js";

/** What fits one event. */
const IDS_PER_MINT = 1000;

export function addressOf(node: NodeId): string {
  return formatAddress(node, SIMULATOR);
}

/** A ledger of funded accounts that trade with each other. */
export class Population {
  readonly core: LedgerCore;
  readonly accounts: string[] = [];
  private readonly manifests = new Manifests();

  constructor(store?: Store) {
    this.core = new LedgerCore(store);
  }

  addAccount(): NodeId {
    const account = this.manifests.node("GlobalPreallocatedEd25519Account");
    this.core.administer((system) => {
      const bucket = call(system, XRD, FUNGIBLE_RESOURCE.calls.mint, { amount: 1_000_000n * ONE });
      call(system, account, ACCOUNT.calls.deposit, { bucket });
    });
    this.accounts.push(addressOf(account));
    return account;
  }

  /** A non-fungible that set-up can mint. */
  addCollection(): NodeId {
    const resource = this.manifests.node("GlobalNonFungibleResourceManager");
    const needs = new ResourceNeeds();
    needs.roles.add("minter");
    this.core.administer((system) => createResource(system, resource, needs));
    return resource;
  }

  /** Gives the addresses of a new account and of a new collection, of which it holds all `count` ids. */
  addCollector(count: number): { collector: string; collection: string } {
    const [account, resource] = [this.addAccount(), this.addCollection()];
    this.core.administer((system) => {
      for (const bucket of mintIds(system, resource, count))
        call(system, account, ACCOUNT.calls.deposit, { bucket });
    });
    return { collector: addressOf(account), collection: addressOf(resource) };
  }

  transfer(): void {
    const { text, signers } = transferAmong(this.manifests, this.accounts, addressOf(XRD));
    demandSuccess(this.run(text, signers, true));
  }

  run(text: string, signers: readonly string[], commit: boolean): Receipt {
    return run(toRequest(text, { signers }), { core: this.core, commit });
  }
}

/** The ids from `#0#` on, in as many buckets as it takes. */
export function mintIds(system: System, resource: NodeId, count: number): NodeId[] {
  return Array.from({ length: count / IDS_PER_MINT }, (_, batch) => {
    const ids = Array.from({ length: IDS_PER_MINT }, (_, index) => `#${batch * IDS_PER_MINT + index}#`);
    const entries = new Map(ids.map((id) => [id, [UNIT] as const]));
    return call(system, resource, NON_FUNGIBLE_RESOURCE.calls.mint, { entries });
  });
}

/** In a temporary folder. */
export async function onDisk<T>(work: (store: Store) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "rtmkit-bench-"));
  const store = openDiskStore(folder);
  try {
    return await work(store);
  } finally {
    store.close();
    rmSync(folder, { recursive: true });
  }
}
