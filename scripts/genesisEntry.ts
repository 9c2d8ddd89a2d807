import type { Changes } from "../src/engine/store.js";
import { genesisChanges } from "../src/ledger/genesis.js";
import { environment } from "../src/ledger/ledger.js";
import { MemoryStore } from "../src/ledger/memoryStore.js";

export const changes: Changes = genesisChanges(environment(new MemoryStore()));
