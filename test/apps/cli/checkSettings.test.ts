import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { folderWith, rtm } from "../../support/cli.js";

const UNUSED = 'CALL_METHOD Address("${a}") "prove";\nPOP_FROM_AUTH_ZONE Proof("a");';
const setting = (level: string) => JSON.stringify({ rules: { "unused-proof": level } });

it("takes each file's settings from the nearest config, or all from --config", () => {
  const cwd = folderWith({
    "rtmkit.config.json": setting("off"),
    "lax/a.rtm": UNUSED,
    "strict/rtmkit.config.json": setting("error"),
    "strict/b.rtm": UNUSED,
  });
  const { status, stdout } = rtm(["check", "."], { cwd });
  expect(status).toBe(1);
  expect(stdout.match(/\w+\[unused-proof\].*\n.*/g)).toEqual([expect.stringMatching(/^error.*b\.rtm/s)]);
  expect(rtm(["check", ".", "--config", "rtmkit.config.json"], { cwd }).status).toBe(0);
});

it("names a bad config, and touches no file under it", () => {
  const cwd = folderWith({ "rtmkit.config.json": '{ "walet": true }', "a.rtm": "DROP_ALL_PROOFS" });
  const { status, stderr } = rtm(["check", "--fix", "a.rtm"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain('rtmkit.config.json: There is no setting "walet". Did you mean "wallet"?');
  expect(readFileSync(join(cwd, "a.rtm"), "utf8")).toBe("DROP_ALL_PROOFS");
});

it("repairs a file in its own encoding, and reports what remains", () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le");
  const cwd = folderWith({ "a.rtm": utf16('// é\r\nDROP_PROOF Proof("a")') });
  const { status, stdout } = rtm(["check", "--fix", "a.rtm"], { cwd });
  expect(readFileSync(join(cwd, "a.rtm"))).toEqual(utf16('# é\r\nDROP_PROOF Proof("a");'));
  expect(status).toBe(1);
  expect(stdout).toContain("fixed[missing-semicolon]: a.rtm:2:");
  expect(stdout).toContain("Fixed 2 problems. 1 error left in 1 file.");
});

it("prints only the repaired text of standard input", () => {
  expect(rtm(["check", "--fix", "-"], { input: "DROP_NAMED_PROOFS\n", cwd: folderWith({}) })).toMatchObject({
    status: 0,
    stdout: "DROP_NAMED_PROOFS;\n",
  });
});

it("repairs no file that is not a manifest", () => {
  const files = {
    "notes.txt": "// Remember the fee\n",
  };
  const cwd = folderWith({ ...files, "manifest.txt": "DROP_ALL_PROOFS\n" });
  const { status, stderr } = rtm(["check", "--fix", ...Object.keys(files), "manifest.txt"], { cwd });
  expect(status).toBe(2);
  expect(stderr).toContain("notes.txt does not look like one");
  for (const [name, text] of Object.entries(files)) expect(readFileSync(join(cwd, name), "utf8")).toBe(text);
  expect(readFileSync(join(cwd, "manifest.txt"), "utf8")).toBe("DROP_ALL_PROOFS;\n");
});
