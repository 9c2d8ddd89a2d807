import { TextDocument } from "vscode-languageserver-textdocument";
import { type Connection, TextDocuments } from "vscode-languageserver/node.js";
import { findEmbedded } from "../../manifest/embedded/find.js";
import { hostLanguageOf, languageNamed } from "../../manifest/embedded/languages.js";
import { MAX_FILE_BYTES } from "../../manifest/syntax/limits.js";
import { OpenFile } from "./openFile.js";
import { OpenHost } from "./openHost.js";

const SHORTEST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 2000;
/** A check blocks every request, so a longer text waits for a longer pause in the typing. */
const CHARACTERS_PER_MS = 1000;

/** The open documents. Each version is analysed once, and checked when the typing pauses. */
export class Workspace {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly files = new Map<string, Promise<OpenFile | undefined>>();
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(private readonly connection: Connection) {
    this.documents.onDidChangeContent(({ document }) => this.changed(document));
    // Not every client watches files, and what was saved may be the settings.
    this.documents.onDidSave(() => this.reload());
    this.documents.onDidClose(({ document: { uri } }) => {
      this.forget(uri);
      void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    this.documents.listen(connection);
  }

  async file(uri: string): Promise<OpenFile | undefined> {
    const document = this.documents.get(uri);
    if (document && !this.files.has(uri)) this.files.set(uri, open(document));
    return this.files.get(uri);
  }

  reload(): void {
    for (const document of this.documents.all()) this.changed(document);
  }

  private changed(document: TextDocument): void {
    this.forget(document.uri);
    const pause = Math.min(
      SHORTEST_PAUSE_MS + document.getText().length / CHARACTERS_PER_MS,
      LONGEST_PAUSE_MS,
    );
    this.timers.set(
      document.uri,
      setTimeout(() => void this.publish(document), pause),
    );
  }

  private forget(uri: string): void {
    clearTimeout(this.timers.get(uri));
    this.timers.delete(uri);
    this.files.delete(uri);
  }

  private async publish({ uri, version }: TextDocument): Promise<void> {
    try {
      const diagnostics = (await this.file(uri))?.diagnostics() ?? [];
      if (this.documents.get(uri)?.version === version)
        await this.connection.sendDiagnostics({ uri, version, diagnostics });
    } catch (error) {
      this.connection.console.error(`Cannot check ${uri}: ${(error as Error).stack}`);
    }
  }
}

/** A host with no manifests, or one that does not parse, is left to the tools of its own language. */
async function open(document: TextDocument): Promise<OpenFile | undefined> {
  const { uri, languageId, version } = document;
  const language = hostLanguageOf(uri) ?? languageNamed(languageId.replace(/react$|(?<=shell)script$/, ""));
  if (!language) return new OpenFile(document);
  const text = document.getText();
  const host = text.length > MAX_FILE_BYTES ? undefined : await findEmbedded(text, language);
  // The document itself may have changed while its parser was loaded.
  return host?.manifests.length
    ? new OpenHost(TextDocument.create(uri, languageId, version, text), host)
    : undefined;
}
