import { afterAll, beforeAll, expect, it } from "vitest";
import { startLanguageServer } from "../../support/lsp.js";

let server;
beforeAll(async () => (server = await startLanguageServer()));
afterAll(() => server.stop());

it("reports and repairs a manifest in a string, and leaves the rest of the file alone", async () => {
  const file = server.open('const a = 1;\nsend("YIELD_TO_‸PARENT Decimal(5);");', "untitled:a.ts");
  const [{ range }, ...others] = (await file.published()).diagnostics;
  expect([file.textAt(range), others]).toEqual(["5", []]);
  const [action] = await file.ask("codeAction", { range, context: { diagnostics: [] } });
  expect(file.apply(action.edit)).toBe('const a = 1;\nsend("YIELD_TO_PARENT Decimal(\\"5\\");");');
  expect(await file.ask("formatting", { position: undefined, options: {} })).toBeNull();
  expect(await file.ask("hover", { position: { line: 0, character: 7 } })).toBeNull();
});

it("hovers and completes in a block of Markdown", async () => {
  const file = server.open("Text\n\n> ```rtm\n> DROP_ALL_PROOFS;\n> DROP_NAM‸\n> ```\n", "untitled:a.md");
  const { range } = await file.ask("hover", { position: { line: 3, character: 5 } });
  expect(file.textAt(range)).toBe("DROP_ALL_PROOFS");
  const { textEdit } = (await file.ask("completion")).find(({ label }) => label === "DROP_NAMED_PROOFS");
  expect(file.apply([textEdit])).toContain("\n> DROP_NAMED_PROOFS;\n> ```");
});
