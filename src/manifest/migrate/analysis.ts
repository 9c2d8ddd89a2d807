import { decodeBech32 } from "../../values/address.js";
import { wordsOf } from "../language/nameHints.js";
import type { InstructionSyntax, ValueSyntax } from "../syntax/tree.js";
import { nameOf } from "../syntax/values.js";
import { ALL_RESOURCES } from "./accounts/methods.js";
import { classifyReceivers, type Receiver, type Use, useOf } from "./accounts/receivers.js";
import type { Context } from "./context.js";
import { followHandles, type Handles } from "./handles.js";
import { addressText, matchShape } from "./operands.js";
import { readsAsBefore } from "./sourceDialect.js";
import { readOldAddress } from "./values/wellKnown.js";

const COMPONENT: Receiver = { kind: "component", signs: false };
const DROPS_SIGNATURES = /^DROP_(ALL|AUTH_ZONE(_SIGNATURE)?)_PROOFS$|^CLEAR_(AUTH_ZONE|SIGNATURE_PROOFS)$/;
const NON_FUNGIBLE_NAME = /\b(nft|sbt)|(nft|sbt)s?\b|\bnon ?fungible/;

/** What the rewrite of one instruction must know about the others. */
export class Analysis {
  readonly uses: readonly Use[];
  readonly handles: Handles;
  /** The first account that must sign. */
  readonly signer: ValueSyntax | undefined;
  /** The offset of the last call that needs an account's signature. */
  readonly lastSignedCall: number;
  /** The offset of the last call that could ask for a signature. */
  readonly lastOpaqueCall: number;
  /** The offset of the first instruction that may drop the signatures. */
  private readonly firstDrop: number;
  private readonly receivers: ReadonlyMap<string, Receiver>;
  private readonly accountCalls: ReadonlySet<number>;
  private readonly afterDrop: ReadonlySet<InstructionSyntax>;
  private readonly nonFungibles = new Set<string | undefined>();

  constructor(private readonly context: Context) {
    const { instructions } = context.tree;
    this.uses = instructions.flatMap((instruction) => useOf(context, instruction) ?? []);
    this.receivers = classifyReceivers(context, this.uses);
    const accountCalls = this.uses.filter(({ receiver }) => this.receiver(receiver).kind === "account");
    this.accountCalls = new Set(accountCalls.map(({ span }) => span.start));
    const isOpaque = (instruction: InstructionSyntax): boolean =>
      !this.isAccountCall(instruction) && !/WORKTOP|PROOF|AUTH_ZONE/.test(instruction.name.text);
    const drops = ({ name }: InstructionSyntax): boolean =>
      DROPS_SIGNATURES.test(name.text) || (name.text === ALL_RESOURCES && readsAsBefore(context, "0.5"));
    this.handles = followHandles(context, (call) => this.isAccountCall(call));
    this.signer = accountCalls.find(({ needsOwner }) => needsOwner)?.receiver;
    this.lastSignedCall = accountCalls.findLast(({ needsOwner }) => needsOwner)?.span.start ?? -1;
    this.lastOpaqueCall = instructions.findLast(isOpaque)?.span.start ?? -1;
    this.firstDrop = instructions.find(drops)?.span.start ?? Infinity;
    this.afterDrop = new Set(
      instructions.filter((_, at) => instructions[at - 1]?.name.text === "DROP_ALL_PROOFS"),
    );
    for (const { operands } of instructions) this.noteNonFungible(operands);
  }

  receiver(address: ValueSyntax): Receiver {
    return this.receivers.get(addressText(address) ?? "") ?? COMPONENT;
  }

  isAccountCall({ span }: InstructionSyntax): boolean {
    return this.accountCalls.has(span.start);
  }

  /** Whether an account signs, and its signature is still there at an instruction. */
  hasSignature(account: ValueSyntax, { span }: InstructionSyntax): boolean {
    return this.receiver(account).signs && span.start < this.firstDrop;
  }

  followsDrop(instruction: InstructionSyntax): boolean {
    return this.afterDrop.has(instruction);
  }

  /**
   * From 0.9 on, an address or its mapped replacement tells. Before that, only ids that are named beside it
   * do.
   */
  isFungible(resource: ValueSyntax | undefined): boolean | undefined {
    const address = addressText(resource) ?? "";
    if (this.nonFungibles.has(address)) return false;
    const decoded = decodeBech32(this.replacementOf(address)).value ?? decodeBech32(address).value;
    return { "01": true, "5d": true, "02": false, "9a": false }[decoded?.hex.slice(0, 2) ?? ""];
  }

  /** Whether a resource's placeholder has a name such as `ticket_nft`. */
  isNamedNonFungible(resource: ValueSyntax | undefined): boolean {
    const name = this.replacementOf(addressText(resource) ?? "");
    const isAddress = readOldAddress(name) ?? decodeBech32(name).value;
    return !isAddress && NON_FUNGIBLE_NAME.test(wordsOf(name).join(" "));
  }

  private replacementOf(address: string): string {
    return this.context.addresses.lookUp(address) ?? address;
  }

  private noteNonFungible(operands: readonly ValueSyntax[]): void {
    const rest = operands[1]?.kind === "string" ? operands.slice(2) : operands;
    const pair = rest.slice(0, 2);
    const { ids, resource } =
      matchShape(pair, ["ids", "resource"]) ?? matchShape(pair, ["resource", "ids"]) ?? {};
    if (ids?.kind === "constructor" && nameOf(ids.types?.items[0]).startsWith("NonFungible"))
      this.nonFungibles.add(addressText(resource));
  }
}
