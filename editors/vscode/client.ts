import { LanguageClient, TransportKind } from "vscode-languageclient/node.js";

interface ExtensionContext {
  asAbsolutePath(path: string): string;
}

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // A `module` with no `runtime` is forked on VS Code's own Node.
  const server = { module: context.asAbsolutePath("server.js"), transport: TransportKind.stdio };
  const documentSelector = ["file", "untitled"].map((scheme) => ({ scheme, language: "rtm" }));
  client = new LanguageClient("rtmkit", "rtmkit", server, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
