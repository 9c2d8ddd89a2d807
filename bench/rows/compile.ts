import { deepStrictEqual } from "node:assert";
import { rtmkit } from "../built.js";
import { Manifests } from "../manifests.js";
import { interleaved, type Plan } from "../measure.js";
import { compared, type Figure } from "../row.js";
import { toolkitCompile } from "../toolkit.js";

export default async function textToBytes(): Promise<Figure[]> {
  const manifests = new Manifests();
  const transfers = (count: number): string[] => Array.from({ length: count }, () => manifests.transfer());
  return [
    await compare("Text to bytes, a four-instruction transfer", 4, {
      inputs: () => transfers(500),
      warmUp: 25,
      rounds: 15,
    }),
    await compare("Text to bytes, 1,000 instructions", 4, {
      inputs: () => Array.from({ length: 2 }, () => manifests.payroll(250)),
      warmUp: 5,
      rounds: 15,
    }),
  ];
}

async function compare(work: string, factor: number, plan: Plan<string>): Promise<Figure> {
  const { toolkit, ours } = await interleaved({ toolkit: toolkitCompile, ours: compile }, plan);
  for (const text of plan.inputs())
    deepStrictEqual(compile(text), new Uint8Array(await toolkitCompile(text)));
  return compared(work, toolkit, ours, factor);
}

function compile(text: string): Uint8Array {
  const { bytes, diagnostics } = rtmkit.compile(text, { instructions: true });
  if (!bytes) throw new Error(`A manifest did not compile: ${diagnostics[0]?.message}`);
  return bytes;
}
