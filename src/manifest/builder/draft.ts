import { packageDefinition } from "../../native/packageDefinition.js";
import { readRpd } from "../../native/rpd.js";
import { any } from "../../sbor/codec.js";
import { isRecord, optionOf, refuseData } from "../../sbor/data/plain.js";
import { schemaValue } from "../../sbor/schema.js";
import type { Type } from "../../sbor/type.js";
import { describeWithParts } from "../../sbor/typeText.js";
import type { TupleValue, Value } from "../../sbor/value.js";
import { bucket, proof } from "../../sbor/wellKnownTypes.js";
import { decodeBech32, encodeBech32 } from "../../values/address.js";
import { hash, toHex } from "../../values/bytes.js";
import type { NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { excerpt, listed, withArticle } from "../../values/text.js";
import { OPERAND_ENCODINGS } from "../compile/operands.js";
import { fieldTexts, nameText, type TextContext, valueText } from "../compile/text/value.js";
import { HEADERS, OPERANDS, type OperandType } from "../language/instructions.js";
import { NAME_KINDS, type NameType, NEW_NAMES, perNameKind } from "../language/names.js";
import type { Program } from "../language/program.js";
import { readManifest } from "../language/read.js";
import { toProgram } from "../language/toProgram.js";
import { Argument, type ArgumentKind, Handle, Placeholder, type Writer } from "./argument.js";
import type { Addable } from "./input.js";
import { manifestValue } from "./manifestValue.js";

const OWNED: Readonly<Record<string, ArgumentKind>> = {
  Bucket: "Bucket",
  Proof: "Proof",
  GlobalAddressReservation: "AddressReservation",
};

function fits(kind: ArgumentKind, type: Type): boolean {
  if (type.kind === "Any") return kind !== "NamedIntent";
  if (type.kind === "Own") return kind === OWNED[type.rule?.is ?? ""];
  if (type.kind === "Reference") return kind === "Address" || kind === "NamedAddress";
  if (type.kind !== "Array") return type === schemaValue.type && kind === "Value";
  return kind === "Blob" ? type.element.kind === "U8" : kind === "Buckets" && fits("Bucket", type.element);
}

function refuseKind(path: string, found: string, wanted: string): never {
  throw new OptionError(`${path} is ${found}: expected ${withArticle(wanted)}.`);
}

/** The lines of a manifest, and the names, placeholders and blobs in them. */
export class Draft implements TextContext, Writer {
  readonly names = perNameKind<string[]>(() => []);
  readonly placeholders = new Map<Value, string>();
  readonly blobs = new Map<string, Uint8Array>();
  private readonly numbers = new Map<Handle, number>();
  private readonly headers: string[] = [];
  private readonly lines: string[] = [];
  /** The lines that the current `append` has prepared, and how to take back its other effects. */
  private step: { lines: string[]; undo: (() => void)[] } = { lines: [], undo: [] };

  constructor(
    readonly network: Network,
    /** Gives the name of the placeholder that is written for an entity, in place of its address. */
    readonly placeholderOf?: (node: NodeId) => string,
  ) {}

  get text(): string {
    return [...this.headers, ...this.lines].join("\n");
  }

  /** The text as the engine takes it. A placeholder, or a mistake that a compiler finds, throws an `OptionError`. */
  get program(): Program {
    const { manifest, diagnostics } = readManifest(this.text, { network: this.network });
    const { program, diagnostics: unbound } = toProgram(manifest);
    if (program) return program;
    throw new OptionError(`This does not fit in a manifest. ${[...diagnostics, ...unbound][0]?.message}`);
  }

  add(name: Addable, operands: unknown): void {
    this.append(() => this.words(name, operands, name));
  }

  /** Adds the instruction that `write` gives, after those that its arguments need. If it throws, adds nothing. */
  append(write: () => readonly string[]): void {
    this.step = { lines: [], undo: [] };
    try {
      const words = write();
      // Nothing may come between an `ASSERT_NEXT_CALL_` and its call, so prepared lines go before the
      // assertion.
      const assertion = this.lines.at(-1)?.startsWith("ASSERT_NEXT_CALL_") ? this.lines.splice(-1) : [];
      this.lines.push(...this.step.lines, ...assertion);
      (Object.hasOwn(HEADERS, words[0] ?? "") ? this.headers : this.lines).push(`${words.join(" ")};`);
    } catch (error) {
      for (const undo of this.step.undo) undo();
      throw error;
    }
  }

  prepare(name: Addable, operands: object, path: string): void {
    const line = `${this.words(name, operands, path).join(" ")};`;
    this.step.lines.push(line);
  }

  private words(name: Addable, operands: unknown, path: string): string[] {
    if (!isRecord(operands)) return refuseData(path, operands, "expected a record of operands");
    const known = OPERANDS[name].map(([key]) => key);
    const stray = Object.keys(operands).find((key) => !known.includes(key));
    if (stray !== undefined)
      throw new OptionError(`${path} has no ${excerpt(stray)}: expected ${listed(known) || "no operand"}.`);
    return [
      name,
      ...OPERANDS[name].flatMap(([key, type]) => this.operand(operands[key], type, `${path}.${key}`)),
    ];
  }

  value(data: unknown, type: Type, path: string): Value {
    return manifestValue(data, type, path, {
      network: this.network,
      special: (...part) => this.special(...part),
    });
  }

  /** Writes the arguments of a native call, from a record of them. */
  fields(data: unknown, type: Type & { kind: "Tuple" }, path: string): string[] {
    return fieldTexts((this.value(data, type, path) as TupleValue).fields, type, this);
  }

  numberOf(handle: Handle, path: string): number {
    const number = this.numbers.get(handle);
    if (number === undefined)
      throw new OptionError(`${path} is a handle that no earlier instruction has made.`);
    return number;
  }

  blob(bytes: Uint8Array): Value {
    const hex = toHex(hash(bytes));
    if (!this.blobs.has(hex)) this.step.undo.push(() => this.blobs.delete(hex));
    this.blobs.set(hex, Uint8Array.from(bytes));
    return { kind: "Blob", value: hex };
  }

  private operand(data: unknown, type: OperandType, path: string): string[] {
    const made = NEW_NAMES[type];
    if (made) return [this.define(handleOf(made, data, path), path)];
    if (type === "subintent") return [`Intent("${this.subintent(data, path)}")`];
    if (type === "intent")
      return [nameText("NamedIntent", this.numberOf(handleOf("NamedIntent", data, path), path), this)];
    if (type === "arguments") {
      if (!Array.isArray(data)) refuseData(path, data, "expected an array of arguments");
      return Array.from(data, (item, index) =>
        valueText(this.value(item, any.type, `${path}[${index}]`), undefined, this),
      );
    }
    const { leaf, codec = leaf === "Bucket" ? bucket : proof, orName } = OPERAND_ENCODINGS[type];
    const value = this.value(data, codec.type, path);
    if (value.kind === "NamedAddress" && !orName) refuseKind(path, "a named address", "address that exists");
    return [valueText(value, codec.type, this)];
  }

  private define(handle: Handle, path: string): string {
    if (this.numbers.has(handle)) throw new OptionError(`${path} is a handle that has been made already.`);
    const kind = NAME_KINDS[handle.kind];
    const names = this.names[kind];
    const number = names.push(`${kind}${names.length + 1}`) - 1;
    this.numbers.set(handle, number);
    this.step.undo.push(() => this.numbers.delete(handle) && names.pop());
    return nameText(handle.kind, number, this);
  }

  private subintent(data: unknown, path: string): string {
    if (data instanceof Placeholder) return `\${${data.name}}`;
    const id = typeof data === "string" ? decodeBech32(data).value : undefined;
    if (id?.prefix === "subtxid" && id.network.id === this.network.id) return encodeBech32(id);
    return refuseData(path, data, `expected the subtxid_… of a subintent on ${this.network.name}`);
  }

  private special(data: unknown, type: Type, path: string): Value | undefined {
    if (optionOf(type)) return undefined;
    if (data instanceof Placeholder) return this.placeholder(data, type, path);
    if (data instanceof Argument) {
      const { kind } = data as Argument<ArgumentKind>;
      if (!fits(kind, type)) refuseKind(path, `an argument of the kind ${kind}`, describeWithParts(type));
      return data.resolve(this, path);
    }
    if (type !== packageDefinition.type || !(data instanceof Uint8Array)) return undefined;
    const { value, problem } = readRpd(data);
    if (!value) throw new OptionError(`${path} ${problem}.`);
    return value.argument;
  }

  private placeholder({ name }: Placeholder, type: Type, path: string): Value {
    const { kind } = type;
    if (kind !== "Reference" && kind !== "Decimal" && kind !== "PreciseDecimal")
      throw new OptionError(
        `${path} is a placeholder, which can only stand where an address or an amount is expected.`,
      );
    const value: Value =
      kind === "Reference" ? { kind: "Address", value: `\${${name}}` } : { kind, value: 0n };
    this.placeholders.set(value, name);
    return value;
  }
}

function handleOf(kind: NameType, data: unknown, path: string): Handle {
  if (data instanceof Handle && data.kind === kind) return data;
  return refuseData(path, data, `expected a handle("${kind}")`);
}
