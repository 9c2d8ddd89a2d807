import { formatAddress } from "../../values/address.js";
import { formatDecimal } from "../../values/decimal.js";
import type { Network } from "../../values/network.js";
import { quote } from "../../values/text.js";
import { describeSum } from "../flow/describe.js";
import type { Contents, Entity, Holding, Place, Quantity } from "../flow/model.js";
import type { Party, Portion } from "./explanation.js";

const ANYTHING: Portion = { resource: null, bound: "unknown", min: "0", max: null, ids: [] };

/** Turns the flow of one manifest into plain data. */
export class Writer {
  private readonly names = new Map<string, string>();
  private created: number = 0;

  constructor(private readonly network: Network) {}

  entity(entity: Entity): string {
    const name = this.names.get(entity.key) ?? this.name(entity);
    this.names.set(entity.key, name);
    return name;
  }

  party(place: Place): Party {
    const { kind } = place;
    if ("entity" in place) return { kind, name: this.entity(place.entity) };
    return "name" in place ? { kind, name: place.name } : { kind };
  }

  portions({ holdings, open }: Contents): Portion[] {
    const portions = holdings.map((holding) => this.portion(holding));
    const isUnknown = ({ bound }: Portion): number => Number(bound === "unknown");
    return [...portions.sort((a, b) => isUnknown(a) - isUnknown(b)), ...(open ? [ANYTHING] : [])];
  }

  portion({ resource, quantity }: Holding): Portion {
    const { min, max, exact, ids } = quantity;
    return {
      resource: this.entity(resource),
      bound: boundOf(quantity),
      ...(exact && { amount: describeSum(exact) }),
      min: formatDecimal(min),
      max: max === undefined ? null : formatDecimal(max),
      ids: [...ids],
    };
  }

  private name(entity: Entity): string {
    switch (entity.kind) {
      case "address":
        return formatAddress(entity.address, this.network);
      case "named":
        return `NamedAddress(${quote(entity.name)})`;
      case "placeholder":
        return entity.template;
      case "created":
        return `new resource ${++this.created}`;
      case "inVault":
        return `the resource in ${this.entity(entity.vault)}`;
      case "unknown":
        return "an unknown address";
    }
  }
}

/**
 * Drops unknown amounts from open contents. They add nothing there, yet would read as if some were present.
 */
export function withoutUnknownAmounts({ holdings, open }: Contents): Contents {
  return { holdings: holdings.filter(({ quantity }) => !open || boundOf(quantity) !== "unknown"), open };
}

function boundOf({ min, max, exact }: Quantity): Portion["bound"] {
  if (exact) return "exact";
  if (max === undefined) return min > 0n ? "atLeast" : "unknown";
  return min > 0n ? "between" : "atMost";
}
