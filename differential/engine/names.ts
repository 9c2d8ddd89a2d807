import { globalCallerBadge, packageBadge } from "../../src/native/badges.js";
import type { Value } from "../../src/sbor/value.js";
import { formatAddress } from "../../src/values/address.js";
import { toHex } from "../../src/values/bytes.js";
import { DECIMAL, formatDecimal, PRECISE_DECIMAL } from "../../src/values/decimal.js";
import { entityTypeOf, isEntity, isGlobal, type NodeId } from "../../src/values/entity.js";
import { SIMULATOR } from "../../src/values/network.js";
import { bytesId, type LocalId } from "../../src/values/nonFungibleId.js";

/** A step names something that no earlier step made. That happens only while a sequence is shrunk. */
export class UnknownName extends Error {}

const PLACEHOLDER = /\$\{\w+\}/g;
const ADDRESS = /\b[a-z_]+_sim1[a-z0-9]{54}\b/g;
const RUID = /\{[0-9a-f-]{67}\}/g;

/**
 * What one engine has chosen for itself. Each thing is named after the step in which it first appears and its
 * place there, so two engines that agree give the same names, and their outcomes compare as text.
 */
export class Names {
  /** By node id, local id or address. */
  readonly #placeholders = new Map<string, string>();
  /** What stands for each placeholder in a manifest. */
  readonly #texts: Map<string, string>;
  readonly #counts = new Map<string, number>();
  readonly #addresses = new Map<NodeId, string>();
  /** The RUIDs that a step has written, which no engine chose. */
  readonly #written = new Set<LocalId>();

  constructor(constants: Iterable<readonly [placeholder: string, text: string]>) {
    this.#texts = new Map(constants);
  }

  /** The ids of an entity's owner badge and caller badge derive from its address, so they are named with it. */
  addNode(node: NodeId, step: number): void {
    if (this.#placeholders.has(node)) return;
    const name = this.#next(entityTypeOf(node)?.replace(/Global|Internal|Manager/g, "") ?? "Node", step);
    const placeholder = this.#add(name, formatAddress(node, SIMULATOR));
    this.#placeholders.set(node, placeholder);
    if (!isGlobal(node)) return;
    this.#add(`${name}_badge`, bytesId(node));
    this.#add(
      `${name}_caller`,
      (isEntity(node, "GlobalPackage") ? packageBadge : globalCallerBadge)(node).id,
    );
  }

  addRuid(id: LocalId, step: number): void {
    if (!this.#placeholders.has(id) && !this.#written.has(id)) this.#add(this.#next("Ruid", step), id);
  }

  isNamed(nodeOrId: string): boolean {
    return this.#placeholders.has(nodeOrId);
  }

  address(node: NodeId): string {
    const known = this.#placeholders.get(node) ?? this.#addresses.get(node);
    if (known) return known;
    this.#addresses.set(node, formatAddress(node, SIMULATOR));
    return this.address(node);
  }

  id(id: LocalId): string {
    return this.#placeholders.get(id) ?? id;
  }

  /** Names the addresses in free text, such as a log message. */
  inText(text: string): string {
    return text.replace(ADDRESS, (address) => this.#placeholders.get(address) ?? address);
  }

  resolve(text: string): string {
    for (const [id] of text.matchAll(RUID)) this.#written.add(id);
    return text.replace(PLACEHOLDER, (placeholder) => {
      const known = this.#texts.get(placeholder);
      if (known === undefined) throw new UnknownName(`nothing is named ${placeholder}`);
      return known;
    });
  }

  /** In the manifest's syntax. It takes the ledger's values too, whose references become addresses. */
  write(value: Value): string {
    const all = (values: readonly Value[]): string => values.map((part) => this.write(part)).join(", ");
    const kind = (name: string): string => (name === "Reference" ? "Address" : name);
    switch (value.kind) {
      case "Bool":
        return String(value.value);
      case "String":
        return JSON.stringify(this.inText(value.value));
      case "Bytes":
        return `Bytes("${this.id(toHex(value.value))}")`;
      case "Decimal":
      case "PreciseDecimal":
        return `${value.kind}("${formatDecimal(value.value, value.kind === "Decimal" ? DECIMAL : PRECISE_DECIMAL)}")`;
      case "NonFungibleLocalId":
        return `NonFungibleLocalId("${this.id(value.value)}")`;
      case "Tuple":
        return `Tuple(${all(value.fields)})`;
      case "Enum":
        return `Enum<${value.variant}u8>(${all(value.fields)})`;
      case "Array":
        return `Array<${kind(value.elementKind)}>(${all(value.elements)})`;
      case "Map": {
        const entries = value.entries.map(([key, entry]) => `${this.write(key)} => ${this.write(entry)}`);
        return `Map<${kind(value.keyKind)}, ${kind(value.valueKind)}>(${entries.join(", ")})`;
      }
      case "Address":
      case "Reference":
        return `Address("${this.address(value.value)}")`;
      case "Own":
        return `Own("${this.#placeholders.get(value.value) ?? entityTypeOf(value.value)}")`;
      case "NamedAddress":
      case "Bucket":
      case "Proof":
      case "AddressReservation":
        return `${value.kind}("n${value.value}")`;
      case "Expression":
      case "Blob":
        return `${value.kind}("${value.value}")`;
      default:
        return `${value.value}${value.kind.toLowerCase()}`;
    }
  }

  #next(kind: string, step: number): string {
    const stem = `${kind}${step}`;
    const count = this.#counts.get(stem) ?? 0;
    this.#counts.set(stem, count + 1);
    return count === 0 ? stem : `${stem}_${count}`;
  }

  #add(name: string, text: string): string {
    const placeholder = `\${${name}}`;
    this.#placeholders.set(text, placeholder);
    this.#texts.set(placeholder, text);
    return placeholder;
  }
}
