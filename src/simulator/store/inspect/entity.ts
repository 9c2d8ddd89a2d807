import { metadataValue } from "../../../native/modules.js";
import * as t from "../../../sbor/codec.js";
import type { AccessRule, ModuleId } from "../../../sbor/wellKnownTypes.js";
import { formatAddress } from "../../../values/address.js";
import { formatDecimal, ONE } from "../../../values/decimal.js";
import { isFungibleResource, isVault, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import {
  OWNER_ENTRY,
  PACKAGE_CODE,
  ROLE_RULES,
  VAULT_BALANCE,
  VAULT_IDS,
} from "../../engine/builtInFields.js";
import { collectionPartition, decodeEntryKey, decodeIndexKey } from "../../engine/partitions.js";
import { describeRule } from "../../engine/rules.js";
import { type Readable, readable } from "./readable.js";
import type { LedgerReader, StoredValue } from "./reader.js";
import { type NodeState, type State, StateDecoder } from "./state.js";

/** All that the ledger holds under an address, as plain JSON data. */
export interface Entity extends NodeState {
  /** The names of a package's blueprints, if its code is on the ledger. */
  readonly blueprints?: readonly string[];
  /** The size of a published package's code, in bytes. */
  readonly codeSize?: number;
  readonly metadata: readonly { readonly key: string; readonly value: Readable; readonly locked: boolean }[];
  /** Each rule is `AllowAll`, `DenyAll`, or what it needs in words. */
  readonly owner?: string;
  readonly roles: readonly { readonly module: ModuleId; readonly name: string; readonly rule: string }[];
  readonly royalty?: State;
  /** The entity's vaults, at every depth. A vault lists itself. */
  readonly vaults: readonly Vault[];
  /** The objects and stores inside it at every depth, other than vaults. */
  readonly owned: readonly NodeState[];
}

export interface Vault {
  readonly address: string;
  readonly resource: string;
  /** The name and the symbol are the resource's metadata, unescaped. */
  readonly name?: string;
  readonly symbol?: string;
  readonly amount: string;
  /** A fungible has no ids. */
  readonly ids?: readonly string[];
}

/** Returns undefined if the ledger has no such entity. */
export function readEntity(reader: LedgerReader, node: NodeId, network: Network): Entity | undefined {
  const info = reader.info(node);
  const blueprints = reader.blueprints(node);
  if (!info && !blueprints) return undefined;
  const decoder = new StateDecoder(reader, network);
  const own = decoder.node(node, info);
  const hasRoyalty = info?.kind === "Object" && info.modules.includes("Royalty");
  const royalty = hasRoyalty ? decoder.module(node, info, "Royalty") : undefined;
  const code = blueprints && reader.field(node, "Main", PACKAGE_CODE.field);
  const owned: NodeState[] = [];
  // The list grows as it is walked.
  for (const inner of decoder.owned) if (!isVault(inner)) owned.push(decoder.node(inner, reader.info(inner)));
  return {
    ...own,
    blueprints: blueprints && [...blueprints.keys()],
    codeSize: code && PACKAGE_CODE.codec.decode(code).length,
    metadata: storedMetadata(reader, node).map(({ key, value, locked }) => ({
      key,
      value: readable(value, metadataValue.type, network),
      locked,
    })),
    ...readRoles(reader, node, network),
    royalty,
    vaults: [node, ...decoder.owned]
      .filter(isVault)
      .flatMap((vault) => readVault(reader, vault, network) ?? []),
    owned,
  };
}

function storedMetadata(reader: LedgerReader, node: NodeId): StoredValue[] {
  return reader
    .values(node, collectionPartition("Metadata", 0))
    .map((entry) => ({ ...entry, key: t.string.decode(decodeEntryKey(entry.key)) }));
}

function readRoles(reader: LedgerReader, node: NodeId, network: Network): Pick<Entity, "owner" | "roles"> {
  const words = (rule: AccessRule): string =>
    rule.kind === "Protected"
      ? `needs ${describeRule(rule, (badge) => formatAddress(badge, network))}`
      : rule.kind;
  const owner = reader.field(node, "RoleAssignment", OWNER_ENTRY.field);
  const assigned = reader.values(node, collectionPartition("RoleAssignment", ROLE_RULES.collection));
  return {
    owner: owner && words(OWNER_ENTRY.codec.decode(owner).rule),
    roles: assigned.map(({ key, value }) => {
      const { module, key: name } = ROLE_RULES.key.decode(decodeEntryKey(key));
      return { module, name, rule: words(ROLE_RULES.value.decode(value)) };
    }),
  };
}

export function readVault(reader: LedgerReader, vault: NodeId, network: Network): Vault | undefined {
  const info = reader.info(vault);
  const resource = info?.kind === "Object" ? info.outer : undefined;
  if (!resource) return undefined;
  const metadata = storedMetadata(reader, resource);
  const [name, symbol] = ["name", "symbol"].map((wanted) => {
    const stored = metadata.find(({ key }) => key === wanted);
    const entry = stored && metadataValue.decode(stored.value);
    return entry?.kind === "String" ? entry.value : undefined;
  });
  const common = {
    address: formatAddress(vault, network),
    resource: formatAddress(resource, network),
    name,
    symbol,
  };
  if (isFungibleResource(resource)) {
    const balance = reader.field(vault, "Main", VAULT_BALANCE.field);
    return { ...common, amount: formatDecimal(balance ? VAULT_BALANCE.codec.decode(balance) : 0n) };
  }
  const ids = reader
    .values(vault, collectionPartition("Main", VAULT_IDS.collection))
    .map(({ key }) => VAULT_IDS.key.decode(decodeIndexKey(key)));
  return { ...common, amount: formatDecimal(BigInt(ids.length) * ONE), ids };
}
