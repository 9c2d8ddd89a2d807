import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { pathToFileURL } from "node:url";
import { strFromU8, unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import { createMessageConnection } from "vscode-languageserver/node.js";
import packageJson from "../../package.json" with { type: "json" };
import { folderWith } from "../support/cli.js";

let built;

function archive() {
  if (built) return built;
  const file = join(folderWith({}), "rtmkit.vsix");
  execFileSync(process.execPath, ["--import", "tsx", "scripts/vscode.ts", file]);
  return (built = unzipSync(readFileSync(file)));
}

const textOf = (name) => strFromU8(archive()[name]);

it("holds every file that its manifests name", () => {
  const { main, version, name, publisher, contributes } = JSON.parse(textOf("extension/package.json"));
  const vsix = textOf("extension.vsixmanifest");
  expect(version).toBe(packageJson.version);
  expect(vsix).toContain(`Id="${name}" Version="${version}" Publisher="${publisher}"`);
  const assets = Array.from(vsix.matchAll(/Path="([^"]+)"/g), ([, path]) => path);
  expect(assets).toContain("extension/package.json");
  const inside = (path) => posix.join("extension", path);
  const names = Object.keys(archive());
  expect(names).toEqual(expect.arrayContaining([...assets, inside(main)]));
  for (const { path, scopeName } of contributes.grammars)
    expect(JSON.parse(textOf(inside(path))).scopeName).toBe(scopeName);
  expect(JSON.parse(textOf(inside(contributes.languages[0].configuration))).comments.lineComment).toBe("#");
  for (const file of names.filter((file) => file !== "[Content_Types].xml"))
    expect(textOf("[Content_Types].xml")).toContain(`Extension="${posix.extname(file)}"`);
  expect(textOf("extension/LICENSE.txt")).toMatch(/\nchevrotain\n[^]*\nvscode-languageclient\n/);
});

it("has a client that needs only VS Code", () => {
  // Stands in for whatever class or constant of VS Code the client library reads as it loads.
  const vscode = "module.exports = new Proxy({}, { get: () => class {} });";
  const cwd = folderWith({ ...archive(), "node_modules/vscode/index.js": vscode });
  const script = 'Object.keys(require("./extension/client.js")).sort().join()';
  expect(execFileSync(process.execPath, ["-p", script], { cwd, encoding: "utf8" })).toBe(
    "activate,deactivate\n",
  );
});

it("has a server that runs from the unpacked archive, started as the client starts it", async () => {
  const cwd = folderWith(archive());
  const args = ["--stdio", `--clientProcessId=${process.pid}`];
  const server = fork(join(cwd, "extension/server.js"), args, { cwd, silent: true, execArgv: [] });
  onTestFinished(() => void server.kill());
  const connection = createMessageConnection(server.stdout, server.stdin);
  const published = new Promise((resolve) =>
    connection.onNotification("textDocument/publishDiagnostics", resolve),
  );
  connection.listen();
  await connection.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const uri = pathToFileURL(join(cwd, "a.rtm")).href;
  const textDocument = { uri, languageId: "rtm", version: 1, text: 'DROP_PROOF Proof("a");' };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  expect(await published).toMatchObject({
    uri,
    diagnostics: [{ severity: 1, code: expect.stringContaining("proof") }],
  });
  const options = { tabSize: 4, insertSpaces: true };
  expect(
    await connection.sendRequest("textDocument/formatting", { textDocument: { uri }, options }),
  ).not.toHaveLength(0);
  await connection.sendRequest("shutdown");
  const exited = once(server, "exit");
  await connection.sendNotification("exit");
  expect((await exited)[0]).toBe(0);
});
