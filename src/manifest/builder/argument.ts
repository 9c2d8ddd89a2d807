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
  /** Adds an instruction that the one in hand needs. */
  prepare(name: InstructionName, operands: object, path: string): void;
}

export type ArgumentKind = NameType | "Buckets" | "Proofs" | "Blob" | "Address" | "Value";

/** What a call can be given: anything but the name of a subintent. */
export type CallArgument = Argument<Exclude<ArgumentKind, "NamedIntent">>;

/** A value with an explicit type, from `arg` or `handle`. */
export class Argument<Kind extends ArgumentKind = Exclude<ArgumentKind, "NamedIntent">> {
  /** Where it may stand in a call of a native blueprint. */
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

/** A new handle, to give to an operand such as `newBucket`. The builder chooses its name. */
export function handle<Kind extends NameType>(kind: Kind): Handle<Kind> {
  if (!isNameType(kind)) refuseData("The kind", kind, `expected ${listed(Object.keys(NAME_KINDS), "or")}`);
  // A subintent's name is no value, and the draft never asks for it as one.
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

/** Stands for an address or an amount, and is printed as `${name}`. No string ever becomes a placeholder. */
export function placeholder(name: string): Placeholder {
  if (typeof name !== "string" || !/^[A-Za-z_]\w*$/.test(name))
    refuseData("The placeholder's name", name, "expected a letter or _, then letters, digits or _");
  return new Placeholder(name);
}
