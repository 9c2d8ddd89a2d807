import { metadataValue } from "../../native/modules.js";
import * as t from "../../sbor/codec.js";
import { formatAddress, shortenAddresses } from "../../values/address.js";
import { entityFacts, type NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { printable } from "../../values/text.js";
import { FAUCET, XRD } from "../../values/wellKnown.js";
import type { Namer } from "../engine/failure.js";
import { collectionPartition, entryKey } from "../engine/partitions.js";
import type { StateReader } from "../engine/store.js";
import type { EntityNames } from "../run/bindings.js";

const FIXED_LABELS: ReadonlyMap<NodeId, string> = new Map([
  [XRD, "XRD"],
  [FAUCET, "the faucet"],
]);
const MAX_TITLE_LENGTH = 24;
const METADATA_ENTRIES = collectionPartition("Metadata", 0);
const TITLE_KEYS = ["symbol", "name"].map((key) => entryKey(t.string.encode(key)));

/** Writes the entities of one receipt, and remembers what each is called. */
export class Labels {
  readonly byAddress: Record<string, string> = {};
  private readonly addresses = new Map<NodeId, string>();

  constructor(
    private readonly state: StateReader,
    private readonly network: Network,
    private readonly placeholders: EntityNames,
  ) {}

  readonly address = (node: NodeId): string => {
    const known = this.addresses.get(node);
    if (known) return known;
    const address = formatAddress(node, this.network);
    const label = FIXED_LABELS.get(node) ?? this.labelOf(node, address);
    if (label) this.byAddress[address] = label;
    this.addresses.set(node, address);
    return address;
  };

  readonly name: Namer = (node) => {
    const address = this.address(node);
    return this.byAddress[address] ?? address;
  };

  /** Anybody can name a token XRD, so a symbol or a name is always shown with its address. */
  private labelOf(node: NodeId, address: string): string | undefined {
    const title = entityFacts(node)?.class === "resource" ? this.titleOf(node) : undefined;
    if (title) return `${title} (${shortenAddresses(address)})`;
    const placeholder = this.placeholders.get(node);
    return placeholder && printable(placeholder);
  }

  /** The ledger lacks a resource that a failed transaction created, which then has no title. */
  private titleOf(resource: NodeId): string | undefined {
    for (const key of TITLE_KEYS) {
      const stored = this.state.get(resource, METADATA_ENTRIES, key)?.value;
      const entry = stored && metadataValue.decode(stored);
      const title = entry?.kind === "String" ? [...printable(entry.value.trim())] : [];
      if (title.length > MAX_TITLE_LENGTH) return `${title.slice(0, MAX_TITLE_LENGTH - 1).join("")}…`;
      if (title.length > 0) return title.join("");
    }
    return undefined;
  }
}
