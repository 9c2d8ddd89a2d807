import type { Instruction, Program } from "../../../manifest/language/program.js";
import { withAddressesAs } from "../../../sbor/convertAddresses.js";
import { tupleValue, UNIT } from "../../../sbor/value.js";
import { accessRule } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { isSignatureResource, type KeyHash } from "../../../values/keys.js";
import { ED25519_SIGNATURE_RESOURCE } from "../../../values/wellKnown.js";
import type { Intent } from "../../engine/intent.js";
import { inventAddress } from "../scratch/invent.js";
import type { SubstitutedCall } from "../substitutes/answer.js";
import { badgesFor } from "./badges.js";

/**
 * The made-up parent gets and leaves resources by unknown calls on this component, so the search for returns
 * also finds what it must send.
 */
export const PARENT: NodeId = inventAddress("GlobalGenericComponent", "the parent of a subintent");

const [SUPPLY, COLLECT] = ["supply", "collect"];
const ENTIRE_WORKTOP = tupleValue([{ kind: "Expression", value: "ENTIRE_WORKTOP" }]);

const ONE_TURN: readonly Instruction[] = [
  { kind: "CALL_METHOD", address: PARENT, method: SUPPLY, args: UNIT },
  { kind: "YIELD_TO_CHILD", child: 0, args: ENTIRE_WORKTOP },
  { kind: "CALL_METHOD", address: PARENT, method: COLLECT, args: ENTIRE_WORKTOP },
];

/** The parent's call that takes what the subintent hands over returns nothing. */
export function canReturn({ target, name }: SubstitutedCall): boolean {
  return target !== PARENT || name === SUPPLY;
}

/**
 * Makes a parent that yields to the subintent as often as it needs, and is signed as its `VERIFY_PARENT`
 * asks.
 */
export function parentFor(subintent: Intent): Intent {
  const { instructions, network } = subintent.program;
  const program: Program = {
    kind: "V2",
    network,
    instructions: instructions.flatMap(({ kind }) => (kind === "YIELD_TO_PARENT" ? ONE_TURN : [])),
    preallocated: [],
    children: ["00".repeat(32)],
    names: { bucket: [], proof: [], reservation: [], address: [], intent: ["subintent"] },
  };
  const badges = instructions.flatMap((step) =>
    step.kind === "VERIFY_PARENT"
      ? badgesFor(accessRule.decode(withAddressesAs("Reference", step.rule)))
      : [],
  );
  const signers = badges
    .filter(({ resource }) => isSignatureResource(resource))
    .map(({ resource, ids: [id = `[${PARENT.slice(2)}]`] = [] }): KeyHash => ({
      curve: resource === ED25519_SIGNATURE_RESOURCE ? "Ed25519" : "Secp256k1",
      hex: id.slice(1, -1),
    }));
  return { program, signers: signers.filter(({ hex }) => /^[0-9a-f]{58}$/.test(hex)), children: [subintent] };
}
