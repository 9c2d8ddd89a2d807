import { METADATA } from "../../native/modules.js";
import { formatAddress, shortenAddresses } from "../../values/address.js";
import { entityFacts, type NodeId } from "../../values/entity.js";
import type { Network } from "../../values/network.js";
import { printable } from "../../values/text.js";
import { FAUCET, XRD } from "../../values/wellKnown.js";
import { call } from "../engine/calls.js";
import { Failure, type Namer } from "../engine/failure.js";
import type { System } from "../engine/system.js";
import type { EntityNames } from "../run/bindings.js";

const FIXED_LABELS: ReadonlyMap<NodeId, string> = new Map([
  [XRD, "XRD"],
  [FAUCET, "the faucet"],
]);
const MAX_TITLE_LENGTH = 24;

/** Writes the entities of one receipt, and remembers what each is called. */
export class Labels {
  readonly byAddress: Record<string, string> = {};
  private readonly addresses = new Map<NodeId, string>();

  constructor(
    private readonly system: System,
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

  private titleOf(resource: NodeId): string | undefined {
    if (!this.isKnown(resource)) return undefined;
    for (const key of ["symbol", "name"]) {
      const entry = call(this.system, resource, METADATA.calls.get, { key });
      const title = entry?.kind === "String" ? [...printable(entry.value.trim())] : [];
      if (title.length > MAX_TITLE_LENGTH) return `${title.slice(0, MAX_TITLE_LENGTH - 1).join("")}…`;
      if (title.length > 0) return title.join("");
    }
    return undefined;
  }

  /** The ledger lacks a resource that a failed transaction created. */
  private isKnown(node: NodeId): boolean {
    try {
      return this.system.info(node).kind === "Object";
    } catch (error) {
      if (error instanceof Failure) return false;
      throw error;
    }
  }
}
