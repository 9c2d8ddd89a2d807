import type { Network } from "../../values/network.js";
import type { Detection } from "../dialect/detect.js";
import type { Dialect } from "../language/dialect.js";
import type { Details, Diagnostic, Span } from "../syntax/diagnostic.js";
import type { InstructionSyntax, SyntaxTree } from "../syntax/tree.js";
import { MIGRATION_CODES, type MigrationCode } from "./codes.js";
import type { Target } from "./target.js";
import { AddressBook } from "./values/addressBook.js";

interface FeeOptions {
  /** An address, or a `${placeholder}`. By default, the first account that must sign. */
  readonly payer?: string;
  readonly amount?: string;
}

export interface MigrateOptions {
  /** Detected if absent. */
  readonly from?: Dialect;
  readonly to?: Target;
  /** Of the well-known addresses that are written. */
  readonly network?: Network;
  /** Shared by the files of a run, so that a dead address gets one placeholder in all of them. */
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

  /** The message gets its full stop here. After an error, the driver leaves the whole instruction as it was. */
  report(code: MigrationCode, span: Span, message: string, details?: Details): void {
    const severity = MIGRATION_CODES[code];
    this.diagnostics.push({ code, severity, message: `${message}.`, span, ...details });
  }

  /** A name for a new bucket, proof or address, which no other instruction has. */
  freshName(wish: string, instruction: InstructionSyntax): string {
    this.strings ??= new Set(this.text.split('"'));
    this.positions ??= new Map(this.tree.instructions.map((each, index) => [each, index + 1]));
    let name = `${wish}_${this.positions.get(instruction)}`;
    while (this.strings.has(name)) name += "_";
    return name;
  }

  /** A new `${placeholder}`, named after `wish`, that nothing else in the file has. */
  placeholder(wish: string): string {
    this.names ??= new Set(Array.from(this.text.matchAll(/\$\{?\s*(\w+)/g), ([, name = ""]) => name));
    const base = wish.replaceAll(/\W+/g, "_").replace(/^(?=\d|$)/, "_");
    let name = base;
    for (let count = 2; this.names.has(name); count++) name = `${base}_${count}`;
    this.names.add(name);
    return `\${${name}}`;
  }
}
