import type * as Testing from "../../src/testing.js";
import { entryPoint } from "../built.js";
import { interleaved } from "../measure.js";
import { duration, type Figure } from "../row.js";

export default async function newBench(): Promise<Figure[]> {
  const { Bench }: typeof Testing = await import(entryPoint("testing"));
  const ready = (): void => {
    if (!new Bench().balance("xrd").eq(10_000)) throw new Error("A new bench has no funded account");
  };
  // A test file makes few, so the JIT compiler gets no time. Only the first, which runs genesis, is left out.
  const { ours } = await interleaved({ ours: ready }, { inputs: () => [undefined], warmUp: 1, rounds: 51 });
  return [
    {
      work: "A new test bench, ready to use",
      ours: duration(ours),
      target: { text: "under 5 ms", met: ours < 5000 },
    },
  ];
}
