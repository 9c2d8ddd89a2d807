import { stringText } from "../../../manifest/compile/text/value.js";
import { formatAddress } from "../../../values/address.js";
import { hash, toHex } from "../../../values/bytes.js";
import { formatDecimal } from "../../../values/decimal.js";
import type { NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import { formatGlobalId, type GlobalId } from "../../../values/nonFungibleId.js";
import { FAUCET } from "../../../values/wellKnown.js";
import type { Holding } from "./words.js";

/** What resim locks. */
const FAUCET_FEE = 'Decimal("5000")';

export function decimalText(amount: bigint): string {
  return `Decimal("${formatDecimal(amount)}")`;
}

function quantityText({ amount, ids }: Holding): string {
  if (!ids) return decimalText(amount);
  return `Array<NonFungibleLocalId>(${ids.map((id) => `NonFungibleLocalId("${id}")`).join(", ")})`;
}

/** A manifest in the making. Operands are manifest text, so a user's own goes through `stringText` first. */
export class Draft {
  readonly lines: string[] = [];
  /** By hash, in hex. */
  readonly blobs = new Map<string, Uint8Array>();
  private readonly counts = { Bucket: 0, Proof: 0 };

  constructor(readonly network: Network) {}

  get text(): string {
    return this.lines.join("\n");
  }

  address(node: NodeId): string {
    return `Address("${formatAddress(node, this.network)}")`;
  }

  globalId(id: GlobalId): string {
    return `NonFungibleGlobalId("${formatGlobalId(id, this.network)}")`;
  }

  blob(bytes: Uint8Array): string {
    const hex = toHex(hash(bytes));
    this.blobs.set(hex, bytes);
    return `Blob("${hex}")`;
  }

  add(instruction: string, ...operands: string[]): this {
    this.lines.push(`${[instruction, ...operands].join(" ")};`);
    return this;
  }

  callMethod(node: NodeId, method: string, ...args: string[]): this {
    return this.add("CALL_METHOD", this.address(node), stringText(method), ...args);
  }

  lockFeeFromFaucet(): this {
    return this.callMethod(FAUCET, "lock_fee", FAUCET_FEE);
  }

  withdraw(account: NodeId, holding: Holding): this {
    const method = holding.ids ? "withdraw_non_fungibles" : "withdraw";
    return this.callMethod(account, method, this.address(holding.resource), quantityText(holding));
  }

  /** Leaves the proof in the auth zone. */
  prove(account: NodeId, holding: Holding): this {
    const method = holding.ids ? "create_proof_of_non_fungibles" : "create_proof_of_amount";
    return this.callMethod(account, method, this.address(holding.resource), quantityText(holding));
  }

  /** Fills a new bucket or proof from the account, and gives the operand that names it. */
  container(kind: "Bucket" | "Proof", account: NodeId, holding: Holding): string {
    const operand = `${kind}("${kind.toLowerCase()}${++this.counts[kind]}")`;
    const take = holding.ids ? "TAKE_NON_FUNGIBLES_FROM_WORKTOP" : "TAKE_FROM_WORKTOP";
    if (kind === "Proof") this.prove(account, holding).add("POP_FROM_AUTH_ZONE", operand);
    else
      this.withdraw(account, holding).add(
        take,
        this.address(holding.resource),
        quantityText(holding),
        operand,
      );
    return operand;
  }

  /** The account is an operand, since it may be a named address. What it refuses fails the transaction. */
  depositAll(account: string): this {
    return this.add(
      "CALL_METHOD",
      account,
      '"try_deposit_batch_or_refund"',
      'Expression("ENTIRE_WORKTOP")',
      "None",
    );
  }
}
