import * as lsp from "vscode-languageserver/node.js";
import { CONFIG_NAME } from "../../manifest/check/config/config.js";
import { formatEdits } from "../../manifest/editor/formatting.js";
import { definition, prepareRename, references } from "../../manifest/editor/navigation.js";
import {
  completionItems,
  foldingRanges,
  hintsIn,
  hoverAt,
  renameEdit,
  signatureAt,
  symbols,
} from "./answers.js";
import { ACTION_KINDS, codeActions, SHOW_NOTES } from "./codeActions.js";
import type { OpenFile } from "./openFile.js";
import { OpenHost } from "./openHost.js";
import { Workspace } from "./workspace.js";

const CAPABILITIES: lsp.ServerCapabilities = {
  textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: ['"', "<", "("] },
  codeActionProvider: { codeActionKinds: ACTION_KINDS },
  executeCommandProvider: { commands: [SHOW_NOTES] },
  renameProvider: { prepareProvider: true },
  definitionProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
  inlayHintProvider: true,
  referencesProvider: true,
  signatureHelpProvider: { triggerCharacters: [" "] },
};

/** Serves until the client says to exit, or closes standard input. */
export function serveLanguage(version: string): void {
  const connection = lsp.createConnection(process.stdin, process.stdout);
  const workspace = new Workspace(connection);
  let client: lsp.ClientCapabilities = {};

  connection.onInitialize(({ capabilities }) => {
    client = capabilities;
    // A second formatter for a host's language would make its editor ask which one to use.
    const documentFormattingProvider = !client.textDocument?.formatting?.dynamicRegistration;
    return {
      capabilities: { ...CAPABILITIES, documentFormattingProvider },
      serverInfo: { name: "rtm", version },
    };
  });
  connection.onInitialized(() => {
    if (client.textDocument?.formatting?.dynamicRegistration)
      connection.client
        .register(lsp.DocumentFormattingRequest.type, {
          documentSelector: [{ language: "rtm" }, { pattern: "**/*.rtm" }],
        })
        .catch(() => connection.console.warn("Formatting is not offered."));
    if (!client.workspace?.didChangeWatchedFiles?.dynamicRegistration) return;
    connection.client
      .register(lsp.DidChangeWatchedFilesNotification.type, {
        watchers: [{ globPattern: `**/${CONFIG_NAME}` }],
      })
      .catch(() => connection.console.warn(`${CONFIG_NAME} is not watched.`));
  });
  connection.onDidChangeWatchedFiles(() => workspace.reload());
  connection.onExecuteCommand(({ arguments: notes = [] }) =>
    // Some editors make links of Markdown in a message, and a note may quote the manifest.
    connection.sendNotification(lsp.ShowMessageNotification.type, {
      type: lsp.MessageType.Warning,
      message: notes.join("\n").replaceAll("](", "] ("),
    }),
  );
  answerRequests(connection, workspace, () => client.textDocument ?? {});
  connection.listen();
}

/** The connection turns an exception in a handler into an error response. */
function answerRequests(
  connection: lsp.Connection,
  workspace: Workspace,
  abilities: () => lsp.TextDocumentClientCapabilities,
): void {
  const inFile =
    <Params extends { textDocument: lsp.TextDocumentIdentifier; position?: lsp.Position }, Result>(
      answer: (file: OpenFile, params: Params, can: lsp.TextDocumentClientCapabilities) => Result | undefined,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const whole = await workspace.file(params.textDocument.uri);
      // In a host, requests about the whole document are left to the tools of its own language.
      const file = whole instanceof OpenHost ? params.position && whole.manifestAt(params.position) : whole;
      return file && !file.isTooLarge ? (answer(file, params, abilities()) ?? null) : null;
    };

  connection.onCompletion(inFile(completionItems));
  connection.onHover(inFile(hoverAt));
  connection.onSignatureHelp(inFile(signatureAt));
  connection.onCodeAction(async (params) => {
    const file = await workspace.file(params.textDocument.uri);
    return file instanceof OpenHost ? file.codeActions(params) : inFile(codeActions)(params);
  });
  connection.onRenameRequest(inFile(renameEdit));
  connection.onDocumentSymbol(inFile<lsp.DocumentSymbolParams, ReturnType<typeof symbols>>(symbols));
  connection.onFoldingRanges(inFile(foldingRanges));
  connection.languages.inlayHint.on(inFile(hintsIn));
  connection.onDocumentFormatting(inFile((file) => file.edits(formatEdits(file.analysis))));
  connection.onDefinition(
    inFile((file, { position }: lsp.DefinitionParams) => {
      const span = definition(file.analysis, file.offset(position));
      return span && file.location(span);
    }),
  );
  connection.onReferences(
    inFile((file, { position, context }: lsp.ReferenceParams) =>
      references(file.analysis, file.offset(position), context.includeDeclaration).map((span) =>
        file.location(span),
      ),
    ),
  );
  connection.onPrepareRename(
    inFile((file, { position }: lsp.PrepareRenameParams) => {
      const found = prepareRename(file.analysis, file.offset(position));
      return found && { range: file.range(found.span), placeholder: found.text };
    }),
  );
}
