import { isA, isRecord, refuseData } from "../../../sbor/data/plain.js";
import { INTEGER_KINDS } from "../../../sbor/value.js";
import { type Amount, amountText, isDecimal } from "../../../values/amount.js";
import { toHex } from "../../../values/bytes.js";
import { OptionError } from "../../../values/optionError.js";
import { stringText } from "../../compile/text/value.js";
import { bind } from "../../language/bind.js";
import { VARIANTS } from "../../language/enums.js";
import { isNameType } from "../../language/names.js";
import { VALUE_TYPES } from "../../language/valueTypes.js";
import { parse } from "../../syntax/parse.js";
import { arg } from "../arg.js";
import { Argument, Placeholder } from "../argument.js";
import { ManifestBuilder } from "../builder.js";
import { ArgumentWriter } from "./argumentWriter.js";
import { ManifestText } from "./manifestText.js";
import type { Position, ValuePosition } from "./positions.js";

/** Each converter checks its data when the value is written. */
const CONVERTERS = new Map<string | undefined, (data: never) => Argument>([
  ["Bool", arg.bool],
  ["String", arg.string],
  ["Decimal", arg.decimal],
  ["PreciseDecimal", arg.preciseDecimal],
  ["Address", arg.address],
  ["NonFungibleLocalId", arg.localId],
  ["NonFungibleGlobalId", arg.globalId],
  ["Bytes", arg.bytes],
  ...INTEGER_KINDS.map((kind) => [kind, (data: bigint): Argument => arg.integer(kind, data)] as const),
]);

/** These are written as a string in a constructor, and have no converter. */
const OTHER_TEXT_TYPES: readonly string[] = ["Blob", "Expression", "Intent"];

/** Infers a type from the data alone. A number could have several, so it gets none. */
function typeOf(data: unknown): string | undefined {
  if (typeof data === "string") return "String";
  if (typeof data === "boolean") return "Bool";
  return isDecimal(data) ? "Decimal" : isA("Uint8Array", data) ? "Bytes" : undefined;
}

function itemsOf(data: unknown): unknown[] | undefined {
  return Array.isArray(data) || isA("Set", data) ? Array.from(data) : undefined;
}

function isNumeric(data: unknown): data is Exclude<Amount, string> {
  return typeof data === "number" || typeof data === "bigint" || isDecimal(data);
}

/** Turns the values of one template into text, each as its position asks. */
export class Interpolator {
  private readonly writer: ArgumentWriter = new ArgumentWriter();
  private innerPlaceholders: number = 0;

  get blobs(): Uint8Array[] {
    return [...this.writer.blobs.values()];
  }

  /** The number of placeholders that the interpolated values were meant to bring. */
  get placeholderCount(): number {
    return this.innerPlaceholders + this.writer.placeholders.size;
  }

  write(data: unknown, position: Position, path: string): string {
    if (data instanceof Placeholder && position.kind === "comment") return data.name;
    if (data instanceof Placeholder && position.kind !== "values") {
      const text = this.placeholder(data);
      return position.kind === "content" ? `"${text}"` : text;
    }
    switch (position.kind) {
      case "instructions":
        return this.instructions(data, path);
      case "values":
        return this.values(data, position, path).join(position.separator);
      case "comment":
      case "text":
        return this.quoted(data, path).slice(1, -1);
      case "content":
        return data instanceof ManifestText ? this.single(data, undefined, path) : this.quoted(data, path);
      case "digits": {
        const digits = isNumeric(data) ? amountText(data, path) : data;
        const isWhole = typeof digits === "string" && /^(?:0|-?[1-9]\d{0,39})$/.test(digits);
        return isWhole ? digits : refuseData(path, data, "before a suffix it must be an integer");
      }
      case "variant":
        return typeof data === "string" && VARIANTS.has(data) ? data : this.single(data, "U8", path);
      case "type":
        return typeof data === "string" && VALUE_TYPES.has(data)
          ? data
          : refuseData(path, data, "expected the name of a type, such as U8");
    }
  }

  private placeholder({ name }: Placeholder): string {
    this.innerPlaceholders++;
    return `\${${name}}`;
  }

  private include({ blobs }: ManifestText | ManifestBuilder, placeholderCount: number): void {
    for (const blob of blobs) this.writer.blob(blob);
    this.innerPlaceholders += placeholderCount;
  }

  private instructions(data: unknown, path: string): string {
    const items = itemsOf(data);
    if (items) return items.map((item, index) => this.instructions(item, `${path}[${index}]`)).join("\n");
    if (data instanceof ManifestBuilder) {
      const text = data.toString();
      this.include(data, bind(parse(text).tree, () => undefined).unbound.length);
      return text;
    }
    if (!(data instanceof ManifestText) || data.content.values)
      return refuseData(
        path,
        data,
        "only instructions from rtm`…` or a ManifestBuilder can stand between instructions",
      );
    const { text, placeholderCount } = data.content;
    this.include(data, placeholderCount);
    // A comment at its end would swallow what follows it.
    return text.includes("#", text.lastIndexOf("\n") + 1) ? `${text}\n` : text;
  }

  private values(
    data: unknown,
    { separator, type, keyType }: ValuePosition,
    path: string,
  ): readonly string[] {
    if (separator === undefined) return [this.single(data, type, path)];
    if (data instanceof ManifestText) return this.fragment(data, path);
    const isMap = keyType !== undefined;
    const entries = isA("Map", data) ? [...data] : isRecord(data) ? Object.entries(data) : undefined;
    const bytes = type === "U8" && isA("Uint8Array", data) ? [...data] : undefined;
    const items = (isMap ? entries : bytes) ?? itemsOf(data);
    return (items ?? [data]).flatMap((item, index) => {
      const at = items ? `${path}[${index}]` : path;
      if (item instanceof ManifestText) return this.fragment(item, at);
      if (!isMap) return this.single(item, type, at);
      if (item instanceof Placeholder) return this.placeholder(item);
      if (!Array.isArray(item) || item.length !== 2)
        return refuseData(at, item, "expected a key and a value");
      return `${this.single(item[0], keyType, `${at}[0]`)} => ${this.single(item[1], type, `${at}[1]`)}`;
    });
  }

  private fragment(data: ManifestText, path: string): readonly string[] {
    const { text, values, placeholderCount } = data.content;
    if (!values && text.trim() !== "")
      throw new OptionError(`${path} is instructions, where values are expected.`);
    this.include(data, placeholderCount);
    return values ?? [];
  }

  private single(data: unknown, type: string | undefined, path: string): string {
    if (data instanceof ManifestText) {
      const [value, ...others] = this.fragment(data, path);
      if (value !== undefined && others.length === 0) return value;
      throw new OptionError(`${path} must be exactly one value.`);
    }
    if (data instanceof Argument) return this.writer.textOf(data as Argument, path);
    if (data instanceof Placeholder) {
      const text = this.placeholder(data);
      return type === "Address" || type?.endsWith("Decimal") ? `${type}("${text}")` : text;
    }
    if (type === "Ids") {
      const ids = this.values(data, { kind: "values", separator: ", ", type: "NonFungibleLocalId" }, path);
      return `Array<NonFungibleLocalId>(${ids.join(", ")})`;
    }
    if (type && (isNameType(type) || OTHER_TEXT_TYPES.includes(type)))
      return `${type}(${this.quoted(data, path)})`;
    const convert = CONVERTERS.get(type || typeOf(data));
    if (convert) return this.writer.textOf(convert(data as never), path);
    const advice = isNumeric(data)
      ? 'write ${…}u32 or Decimal("${…}") to give it a type'
      : "make it with arg or rtm`…`";
    return refuseData(path, data, type ? `expected a value of the type ${type}, so ${advice}` : advice);
  }

  private quoted(data: unknown, path: string): string {
    if (isA("Uint8Array", data)) return stringText(toHex(data));
    if (isNumeric(data)) return stringText(amountText(data, path));
    if (typeof data !== "string") refuseData(path, data, "in a string it must be text, a number or bytes");
    return this.writer.textOf(arg.string(data), path);
  }
}
