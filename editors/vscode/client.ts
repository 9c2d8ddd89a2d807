import { LanguageClient, TransportKind } from "vscode-languageclient/node.js";
import manifest from "./manifest.json" with { type: "json" };

interface ExtensionContext {
  asAbsolutePath(path: string): string;
}

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  // A `module` with no `runtime` is forked on VS Code's own Node.
  const server = { module: context.asAbsolutePath("server.js"), transport: TransportKind.stdio };
  const languages = manifest.activationEvents.map((event) => event.replace("onLanguage:", ""));
  const documentSelector = ["file", "untitled"].flatMap((scheme) =>
    languages.map((language) => ({ scheme, language })),
  );
  client = new LanguageClient("rtmkit", "rtmkit", server, { documentSelector });
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}
