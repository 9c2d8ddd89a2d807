import { join } from "node:path";
import { expect, it } from "vitest";
import { parseCommand } from "../../../src/apps/cli/parse.js";
import { parse } from "../../../src/index.js";
import { folderWith, inProcess } from "../../support/cli.js";

const run = (text, ...flags) =>
  inProcess(parseCommand(), [join(folderWith({ "a.rtm": text }), "a.rtm"), ...flags]);

it.each([
  ['# Note\nCALL_METHOD Address("${a}") "m" 18446744073709551615u64;', 0],
  ["DROP_ALL_PROOFS;\nDROP_PROOF Proof(;", 1],
])("prints what the library gives for %s", async (text, status) => {
  const result = await run(text);
  expect(result.status).toBe(status);
  expect(JSON.parse(result.text)).toStrictEqual(parse(text));
});

it("takes a kind and a dialect", async () => {
  const { text } = await run("DROP_ALL_PROOFS;", "--kind", "v2", "--dialect", "1.0");
  expect(JSON.parse(text)).toMatchObject({ kind: "V2", dialect: "1.0" });
});
