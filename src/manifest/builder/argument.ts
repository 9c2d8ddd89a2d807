import { refuseData } from "../../sbor/data/plain.js";
import type { Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import { listed } from "../../values/text.js";
import type { InstructionName } from "../language/instructions.js";
import { isNameType, NAME_KINDS, type NameType } from "../language/names.js";

/** What an argument needs of the manifest that it goes into. */
export interface Writer {
  value(data: unknown, type: Type, path: string): Value;
  numberOf(handle: Handle, path: string): number;
  blob(bytes: Uint8Array): Value;
  /** Adds an instruction that must come before the one being written. */
  prepare(name: InstructionName, operands: object, path: string): void;
}

export type ArgumentKind = NameType | "Buckets" | "Proofs" | "Blob" | "Address" | "Value";

/** An argument of a call. A subintent's handle is the one kind that a call cannot take. */
export type CallArgument = Argument<Exclude<ArgumentKind, "NamedIntent">>;

/** A value with an explicit type, from `arg` or `handle`. */
export class Argument<Kind extends ArgumentKind = Exclude<ArgumentKind, "NamedIntent">> {
  /** The kind decides which parameters of a native blueprint accept it. */
  readonly kind: Kind;
  readonly #resolve: (draft: Writer, path: string) => Value;

  /** @internal */
  constructor(kind: Kind, resolve: (draft: Writer, path: string) => Value) {
    this.kind = kind;
    this.#resolve = resolve;
  }

  /** @internal */
  resolve(draft: Writer, path: string): Value {
    return this.#resolve(draft, path);
  }
}

/** A bucket, proof, reservation, address or subintent that one instruction makes and later ones use. */
export class Handle<Kind extends NameType = NameType> extends Argument<Kind> {
  declare private readonly isHandle: true;
}

/**
 * Makes a handle to give to an operand such as `newBucket`, and then to later instructions. The builder
 * chooses its name.
 */
export function handle<Kind extends NameType>(kind: Kind): Handle<Kind> {
  if (!isNameType(kind)) refuseData("The kind", kind, `expected ${listed(Object.keys(NAME_KINDS), "or")}`);
  // A subintent's name is not a value, but the draft never asks for it as one.
  const made: Handle<Kind> = new Handle(
    kind,
    (draft, path) => ({ kind, value: draft.numberOf(made, path) }) as Value,
  );
  return made;
}

/** An address or an amount that is filled in later. */
export class Placeholder {
  readonly #name: string;

  /** @internal */
  constructor(name: string) {
    this.#name = name;
  }

  /** What stands between `${` and `}`. */
  get name(): string {
    return this.#name;
  }
}

/**
 * Makes a placeholder for an address or an amount, which is printed as `${name}`. A plain string never
 * becomes one.
 */
export function placeholder(name: string): Placeholder {
  if (typeof name !== "string" || !/^[A-Za-z_]\w*$/.test(name))
    refuseData("The placeholder's name", name, "expected a letter or _, then letters, digits or _");
  return new Placeholder(name);
}
