import type { Network } from "../../values/network.js";
import type { Detection } from "../dialect/detect.js";
import type { Dialect } from "../language/dialect.js";
import type { Details, Diagnostic, Span } from "../syntax/diagnostic.js";
import type { InstructionSyntax, SyntaxTree } from "../syntax/tree.js";
import { MIGRATION_CODES, type MigrationCode } from "./codes.js";
import type { Target } from "./target.js";
import { AddressBook } from "./values/addressBook.js";

interface FeeOptions {
  /** An address or a `${placeholder}`. The default is the first account that must sign. */
  readonly payer?: string;
  readonly amount?: string;
}

export interface MigrateOptions {
  /** By default it is detected. */
  readonly from?: Dialect;
  readonly to?: Target;
  /** The network of the well-known addresses that are written. */
  readonly network?: Network;
  /** The files of a run share it, so that an old address gets the same placeholder in all of them. */
  readonly addresses?: AddressBook;
  /** The `lock_fee` that a manifest from before 0.5 gains. A wallet adds its own. */
  readonly fee?: FeeOptions | "wallet";
}

/** What the rewrites of one file share. */
export class Context {
  readonly text: string;
  readonly target: Target;
  readonly addresses: AddressBook;
  readonly diagnostics: Diagnostic[] = [];
  private names: Set<string> | undefined;
  private strings: Set<string> | undefined;
  private positions: Map<InstructionSyntax, number> | undefined;

  constructor(
    readonly tree: SyntaxTree,
    readonly detection: Detection,
    readonly options: MigrateOptions,
  ) {
    this.text = tree.text;
    this.target = options.to ?? "latest";
    this.addresses = options.addresses ?? new AddressBook();
  }

  /**
   * Adds the full stop to the message. After an error, `findEdits` leaves the whole instruction as it was.
   */
  report(code: MigrationCode, span: Span, message: string, details?: Details): void {
    const severity = MIGRATION_CODES[code];
    this.diagnostics.push({ code, severity, message: `${message}.`, span, ...details });
  }

  /** A name for a new bucket, proof or address, which no other instruction has. */
  freshName(preferred: string, instruction: InstructionSyntax): string {
    this.strings ??= new Set(this.text.split('"'));
    this.positions ??= new Map(this.tree.instructions.map((each, index) => [each, index + 1]));
    let name = `${preferred}_${this.positions.get(instruction)}`;
    while (this.strings.has(name)) name += "_";
    return name;
  }

  /** Returns a new `${placeholder}`, named after `preferred`, that nothing else in the file has. */
  placeholder(preferred: string): string {
    this.names ??= new Set(Array.from(this.text.matchAll(/\$\{?\s*(\w+)/g), ([, name = ""]) => name));
    const base = preferred.replaceAll(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    let name = base;
    for (let count = 2; this.names.has(name); count++) name = `${base}_${count}`;
    this.names.add(name);
    return `\${${name}}`;
  }
}
