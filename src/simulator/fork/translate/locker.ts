import { componentAddress, keyValueStore, resourceAddress, vault } from "../../../sbor/wellKnownTypes.js";
import { isAccount, type NodeId } from "../../../values/entity.js";
import { CLAIM_STORE, state } from "../../builtins/locker/vaults.js";
import { collectionPartition, decodeEntryKey, entryKey, STORE_PARTITION } from "../../engine/partitions.js";
import { inventAddress } from "../../setup/scratch/invent.js";
import { MissingState } from "../errors.js";
import type { Answer, Entity } from "../gateway/answers.js";
import { isUnused } from "./account.js";
import { type Context, keyAs, listing, type Partition, type Parts, type RemoteNode, stored } from "./node.js";
import { noteContents } from "./store.js";

export function lockerParts(context: Context, { address: locker }: Entity): Parts {
  const { knowledge } = context;
  const claims: Partition = {
    get(key) {
      const account = keyAs(componentAddress, decodeEntryKey(key));
      if (!account || !isAccount(account) || context.isNew(account)) return undefined;
      // Storing a claim brings its account into being, and the Gateway refuses to be asked about any other.
      const claimant = knowledge.need("entity", knowledge.address(account));
      if (!claimant || isUnused(claimant)) return undefined;
      const vaults = knowledge.need("claims", knowledge.address(locker), knowledge.address(account));
      if (vaults.length === 0) return undefined;
      const store = inventAddress("InternalKeyValueStore", `the claims of ${account} in ${locker}`);
      context.introduce(store, () => claimStore(context, locker, vaults));
      return stored(keyValueStore.encode(store));
    },
    keys() {
      throw new MissingState(`a Gateway cannot list the claimants of ${knowledge.address(locker)}`);
    },
  };
  return { partitions: { [collectionPartition("Main", state.account_claims.index)]: claims } };
}

function claimStore(context: Context, holder: NodeId, vaults: Answer<"claims">): RemoteNode {
  const entries = listing(() =>
    vaults.map((claim) => [
      entryKey(resourceAddress.encode(claim.resource_address)),
      stored(noteContents(context, vault.encode(claim.vault_address), holder)),
    ]),
  );
  return {
    info: { kind: "KeyValueStore", ...CLAIM_STORE, holder },
    partitions: { [STORE_PARTITION]: entries },
    caveats: [{ code: "fork-made-up-address", about: holder, when: "write", partition: STORE_PARTITION }],
  };
}
