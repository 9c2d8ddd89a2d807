import { spawn } from "node:child_process";
import { TextDocument } from "vscode-languageserver-textdocument";
import { createProtocolConnection } from "vscode-languageserver/node.js";
import { RTM } from "./cli.js";

const CAPABILITIES = {
  textDocument: {
    completion: { completionItem: { snippetSupport: true } },
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

/** The built server, and a client's connection to it. */
export async function startLanguageServer() {
  const child = spawn(process.execPath, [RTM, "lsp", "--stdio"]);
  const exited = new Promise((resolve) => child.on("exit", resolve));
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const errors = [];
  const waiting = new Map();
  let count = 0;
  connection.onError((error) => errors.push(error));
  connection.onNotification("textDocument/publishDiagnostics", (params) => waiting.get(params.uri)?.(params));
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: CAPABILITIES });
  await connection.sendNotification("initialized", {});

  /** A `‸` in the text is the cursor. */
  function open(marked: string, uri = `untitled:${++count}`) {
    const text = marked.replace("‸", "");
    const document = TextDocument.create(uri, "rtm", 1, text);
    const position = document.positionAt(Math.max(0, marked.indexOf("‸")));
    void connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri, languageId: "rtm", version: 1, text },
    });
    return {
      uri,
      position,
      published: () => new Promise((resolve) => waiting.set(uri, resolve)),
      ask: (method, more = {}) =>
        connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more }),
      change: (version, change) =>
        connection.sendNotification("textDocument/didChange", {
          textDocument: { uri, version },
          contentChanges: [change],
        }),
      apply: (edits) => TextDocument.applyEdits(document, edits.changes?.[uri] ?? edits),
      textAt: (range) => document.getText(range),
    };
  }

  async function stop() {
    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    const status = await exited;
    connection.dispose();
    return { status, errors };
  }

  return { connection, open, stop };
}
