import { formatAddress } from "../src/values/address.js";
import { ENTITY_TYPES, type EntityType, NODE_ID_LENGTH, type NodeId } from "../src/values/entity.js";
import { SIMULATOR } from "../src/values/network.js";

export interface Parties {
  readonly from: string;
  readonly to: string;
  readonly resource: string;
}

/** Seeded text that never repeats, so that no cache can help. */
export class Manifests {
  private state: number = 0x2545f491;
  private buckets: number = 0;

  /** Xorshift. */
  below(limit: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return (this.state >>> 0) % limit;
  }

  node(type: EntityType): NodeId {
    const rest = Buffer.from(Array.from({ length: NODE_ID_LENGTH - 1 }, () => this.below(256)));
    return ENTITY_TYPES[type].byte + rest.toString("hex");
  }

  address(type: EntityType): string {
    return formatAddress(this.node(type), SIMULATOR);
  }

  /** Four instructions, which move less than 1,000. */
  transfer({ from, to, resource }: Parties = this.strangers()): string {
    const amount = `Decimal("${this.below(1000)}.${1 + this.below(9999)}")`;
    const bucket = `Bucket("bucket${++this.buckets}")`;
    return [
      `CALL_METHOD Address("${from}") "lock_fee" Decimal("${10 + this.below(40)}");`,
      `CALL_METHOD Address("${from}") "withdraw" Address("${resource}") ${amount};`,
      `TAKE_FROM_WORKTOP Address("${resource}") ${amount} ${bucket};`,
      `CALL_METHOD Address("${to}") "try_deposit_or_abort" ${bucket} None;\n`,
    ].join("\n");
  }

  /** One payer's transfers, since the network takes only 512 addresses in a manifest. */
  payroll(transfers: number): string {
    const { from } = this.strangers();
    return Array.from({ length: transfers }, () => this.transfer({ ...this.strangers(), from })).join("");
  }

  private strangers(): Parties {
    return {
      from: this.address("GlobalPreallocatedEd25519Account"),
      to: this.address("GlobalAccount"),
      resource: this.address("GlobalFungibleResourceManager"),
    };
  }
}
