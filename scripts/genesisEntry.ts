import type { Changes } from "../src/simulator/engine/store.js";
import { environment } from "../src/simulator/run/ledger.js";
import { genesisChanges } from "../src/simulator/setup/genesis.js";
import { MemoryStore } from "../src/simulator/store/memoryStore.js";

export const changes: Changes = genesisChanges(environment(new MemoryStore()));
