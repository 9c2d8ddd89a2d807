import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";

const ACCOUNT = "account_sim16996e320lnez82q6430eunaz9l3n5fnwk6eh9avrmtmj22e7jmhemw";
const { argv } = process;

afterEach(() => {
  process.argv = argv;
  process.exitCode = undefined;
  vi.restoreAllMocks();
});

/** Runs a script on a file with this text, and gives the file's text afterwards. */
async function runOn(text: string, words: string[], script: () => Promise<unknown>): Promise<string> {
  const folder = mkdtempSync(join(tmpdir(), "parsing-"));
  const path = join(folder, "buy.rtm");
  try {
    writeFileSync(path, text);
    process.argv = ["node", "script", ...words, path];
    await script();
    return readFileSync(path, "utf8");
  } finally {
    rmSync(folder, { recursive: true });
  }
}

it("renames a method, and nothing else of that name", async () => {
  const text = '# Buy one.\nCALL_METHOD Address("${shop}") "buy" "buy";';
  expect(await runOn(text, ["buy", "purchase"], () => import("./rename-method.js"))).toBe(
    '# Buy one.\nCALL_METHOD\n    Address("${shop}")\n    "purchase"\n    "buy"\n;\n',
  );
});

it("reports a fixed account, with its place", async () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const text = `CALL_METHOD Address("\${shop}") "send"\n  Some(Address("${ACCOUNT}"));`;
  await runOn(text, [], () => import("./no-fixed-accounts.js"));
  expect(log.mock.calls).toEqual([[expect.stringMatching(/buy\.rtm:2:8: write \$\{account\}/)]]);
  expect(process.exitCode).toBe(1);
});
