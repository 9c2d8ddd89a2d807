import { RadixEngineToolkit } from "@radixdlt/radix-engine-toolkit";
import fc from "fast-check";
import { expect, it } from "vitest";
import { compile } from "../../../src/api/compile.js";
import { instructionsValue } from "../../../src/manifest/compile/encode.js";
import { INSTRUCTIONS } from "../../../src/manifest/language/instructions.js";
import { readManifest } from "../../../src/manifest/language/read.js";
import { toProgram } from "../../../src/manifest/language/toProgram.js";
import { encode } from "../../../src/sbor/encode.js";
import { MANIFEST } from "../../../src/sbor/flavour.js";
import { toHex } from "../../../src/values/bytes.js";
import { SIMULATOR } from "../../../src/values/network.js";
import { manifestOf, V1_PASSAGES, V2_PASSAGES } from "./generated.js";

const theirs = (value: string) =>
  RadixEngineToolkit.Instructions.compile({ kind: "String", value }, SIMULATOR.id).then(
    toHex,
    () => undefined,
  );

/** The toolkit only compiles, where `compile`, like rtmc, also refuses such things as a bucket that is left over. */
function withoutValidation(text: string) {
  const { program } = toProgram(readManifest(text, { kind: "V1", network: SIMULATOR }).manifest);
  return program && toHex(encode(instructionsValue(program), MANIFEST));
}

it("generates every instruction", () => {
  const words = [...V1_PASSAGES, ...V2_PASSAGES].join(" ").split(/\W+/);
  // Those two are in every subintent of the round trips.
  expect(Object.keys(INSTRUCTIONS).filter((name) => !words.includes(name))).toEqual([
    "YIELD_TO_PARENT",
    "VERIFY_PARENT",
  ]);
});

it("gives valid manifests the toolkit's bytes", async () => {
  await fc.assert(
    fc.asyncProperty(manifestOf(V1_PASSAGES), async (text) => {
      const { bytes = new Uint8Array(), diagnostics } = compile(text, { instructions: true });
      expect(diagnostics).toEqual([]);
      expect(toHex(bytes)).toBe(await theirs(text));
    }),
    { numRuns: 150 },
  );
}, 60_000);

it("accepts the same mutated manifests as the toolkit, with the same bytes", async () => {
  const verdicts = new Set<boolean>();
  const mutation = fc.constantFrom("drop", "double", "replace", "shorten");
  await fc.assert(
    fc.asyncProperty(manifestOf(V1_PASSAGES), mutation, fc.nat(), fc.nat(), async (valid, how, at, from) => {
      const tokens: string[] = valid.match(/"(?:[^"\\]|\\.)*"|[\w:-]+|=>|\S/g) ?? [];
      const [token = "", other = ""] = [tokens[at % tokens.length], tokens[from % tokens.length]];
      const shorter = [...token].toSpliced(from % token.length, 1).join("");
      const replacement = { drop: [], double: [token, token], replace: [other], shorten: [shorter] }[how];
      const text = tokens.toSpliced(at % tokens.length, 1, ...replacement).join(" ");
      const ours = withoutValidation(text);
      verdicts.add(ours !== undefined);
      expect(ours, text).toBe(await theirs(text));
    }),
    { numRuns: 400 },
  );
  expect(verdicts.size).toBe(2);
}, 60_000);
