import { TextDocument } from "vscode-languageserver-textdocument";
import { type Connection, TextDocuments } from "vscode-languageserver/node.js";
import { OpenFile } from "./openFile.js";

const SHORTEST_PAUSE_MS = 150;
const LONGEST_PAUSE_MS = 2000;
/** A check blocks every request, so a longer text waits for a longer pause in the typing. */
const CHARACTERS_PER_MS = 1000;

/** The open documents. Each version is analysed once, and checked when the typing pauses. */
export class Workspace {
  private readonly documents = new TextDocuments(TextDocument);
  private readonly files = new Map<string, OpenFile>();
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

  file(uri: string): OpenFile | undefined {
    const document = this.documents.get(uri);
    if (document && !this.files.has(uri)) this.files.set(uri, new OpenFile(document));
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
      await this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: this.file(uri)?.diagnostics() ?? [],
      });
    } catch (error) {
      this.connection.console.error(`Cannot check ${uri}: ${(error as Error).stack}`);
    }
  }
}
