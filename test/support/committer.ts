// A process that commits transfers to the ledger in a folder, and prints the hash of each once it is committed.
import { writeSync } from "node:fs";
import { readManifest } from "../../src/manifest/language/read.js";
import { toProgram } from "../../src/manifest/language/toProgram.js";
import { LedgerCore } from "../../src/simulator/run/ledger.js";
import { openDiskStore } from "../../src/simulator/store/disk/diskStore.js";
import { hash, toHex, utf8 } from "../../src/values/bytes.js";
import { decimal } from "../../src/values/decimal.js";

const [directory = "", text = "", name, count] = process.argv.slice(2);
const { program } = toProgram(readManifest(text, {}).manifest);
if (!program) throw new Error("the manifest does not compile");
const store = openDiskStore(directory);
const core = new LedgerCore(store);
for (let index = 0; index < Number(count); index++) {
  const id = toHex(hash(utf8(`${name} ${index}`)));
  const { status } = core.commit({ program, signers: [], hash: id, freeCredit: decimal("1000") });
  if (status !== "success") throw new Error(status);
  writeSync(1, `${id}\n`);
}
store.close();
