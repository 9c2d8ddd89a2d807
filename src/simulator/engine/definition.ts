import type { Access, BlueprintId, Receiver, RoleTable } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import type { Value } from "../../sbor/value.js";
import type { RoyaltyAmount } from "../../sbor/wellKnownTypes.js";
import type { EntityType, NodeId } from "../../values/entity.js";
import type { CallTypes, RunExport, System, TypeRef } from "./system.js";

export interface FieldDefinition {
  readonly name?: string;
  readonly type: TypeRef;
  /** The value with which it starts every transaction; such a field is never stored. */
  readonly transient?: Value;
  /** Only an object with this feature has the field. An inner object goes by its outer object's features. */
  readonly feature?: string;
}

export interface CollectionDefinition {
  readonly name?: string;
  /** Only an index can be scanned, and only key-value entries can be locked. */
  readonly kind: "KeyValue" | "Index";
  readonly key: TypeRef;
  readonly value: TypeRef;
}

export interface CallDefinition extends CallTypes {
  readonly receiver: Receiver;
  readonly access: Access;
  /** What each call pays to the package. */
  readonly royalty?: RoyaltyAmount;
  /**
   * The kernel lets neither this call nor any that it makes change the ledger. The network has no such calls.
   */
  readonly isPure?: boolean;
  run(system: System, args: Value): Value;
}

/** The sizes of the entries in which the network keeps a blueprint. A transaction pays to read them. */
export interface BlueprintEntries {
  readonly definition: number;
  readonly dependencies: number;
  readonly auth: number;
  /** Some built-in packages have no royalty entry. */
  readonly royalties?: number;
  readonly schema: number;
  readonly code: number;
}

/** All that the engine knows of a blueprint, whatever its code is written in. */
export interface BlueprintDefinition {
  readonly id: BlueprintId;
  /** Built-in code, whose writes, returns and references the engine takes on trust. */
  readonly trusted: boolean;
  /** The blueprint, in the same package, that its objects live under. */
  readonly outer?: string;
  /** Its objects cannot outlive the transaction. */
  readonly transient?: boolean;
  /** This is set only if its objects are not generic components. */
  readonly entityType?: EntityType;
  readonly fields: readonly FieldDefinition[];
  readonly collections: readonly CollectionDefinition[];
  readonly calls: ReadonlyMap<string, CallDefinition>;
  /** Answers a call to a method that is not in `calls`. */
  readonly fallback?: (method: string) => CallDefinition;
  readonly roles?: RoleTable;
  readonly events: ReadonlyMap<string, TypeRef>;
  /** Types that other objects may name as their generics. */
  readonly types?: ReadonlyMap<string, Type>;
  /** Global entities that its code may use without having been given them. */
  readonly dependencies?: readonly NodeId[];
  /** Absent for a built-in, whose sizes are in a table. */
  readonly entries?: BlueprintEntries;
  /** Makes the object behind a key-derived address, on the address's first use. */
  readonly virtualize?: (system: System, address: NodeId, reservation: NodeId) => void;
}

/** A published package's code, checked and ready. */
export interface LoadedCode {
  /** The size of the second copy of the code that the network stores, with metering added. */
  readonly instrumentedSize: number;
  readonly run: RunExport;
}

/** The TypeScript code loaded in this process, by `hostedKey`. The ledger stores only the code's identity. */
export type HostedCode = Map<string, LoadedCode["run"]>;

export function hostedKey(address: NodeId, identity: string): string {
  return `${address} ${identity}`;
}

/** Reads a field of a package, as the running transaction sees it. */
export type PackageFields = (index: number) => Value | undefined;

/** Returns a package's blueprints by name, or undefined if the ledger lacks its code. */
export type PackageLoader = (
  address: NodeId,
  fields?: PackageFields,
) => ReadonlyMap<string, BlueprintDefinition> | undefined;
