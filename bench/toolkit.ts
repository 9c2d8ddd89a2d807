import { RadixEngineToolkit } from "@radixdlt/radix-engine-toolkit";
import { SIMULATOR } from "../src/values/network.js";

export function toolkitCompile(text: string): Promise<Uint8Array> {
  return RadixEngineToolkit.Instructions.compile({ kind: "String", value: text }, SIMULATOR.id);
}
