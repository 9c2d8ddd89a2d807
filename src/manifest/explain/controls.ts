import { listed } from "../../values/text.js";
import type { Flow, Handover, Place, ProofFacts, Step } from "../flow/model.js";
import type { CallDescription } from "./calls.js";
import type { Control } from "./explanation.js";
import type { Phrases } from "./phrases.js";

/** Every change of control and every proof that is handed over. `calls` and `lines` have an item for each step. */
export function controlsOf(
  flow: Flow,
  calls: readonly (CallDescription | undefined)[],
  lines: readonly number[],
  phrases: Phrases,
): Control[] {
  const destinations = new Map<string, string>();
  const destinationOf = ({ movements }: Step): string => {
    const badge = movements.find(({ from }) => from.kind === "mint")?.contents.holdings[0]?.resource.key;
    if (!badge) return "";
    const sentence = destinations.get(badge) ?? describeDestination(badge, flow, phrases);
    destinations.set(badge, sentence);
    return sentence;
  };
  return flow.steps.flatMap((step, index) => {
    const line = lines[index] ?? 0;
    const { control: code, text = "" } = calls[index] ?? {};
    const proofs = (step.handovers ?? []).map((handover): Control => ({
      code: "proof",
      message: describeHandover(handover, phrases),
      line,
    }));
    if (!code) return proofs;
    return [{ code, message: text + (code === "securify" ? destinationOf(step) : ""), line }, ...proofs];
  });
}

/** The badges of one resource are not told apart, so this names every place where one may end. */
function describeDestination(badge: string, { steps, signers }: Flow, phrases: Phrases): string {
  const signing = new Set(signers.map(({ account }) => account.key));
  const name = (place: Place): string =>
    place.kind === "account" && !signing.has(place.entity.key)
      ? `${phrases.place(place)} (which does not sign)`
      : phrases.place(place);
  const arrivals = steps
    .flatMap(({ movements }) => movements)
    .filter(({ to }) => to.kind !== "worktop" && to.kind !== "bucket")
    .filter(({ contents }) => contents.holdings.some(({ resource }) => resource.key === badge));
  const places = [...new Set(arrivals.map(({ to }) => (to.kind === "burn" ? "be burnt" : name(to))))];
  return places.length > 0 ? ` The badge goes to ${listed(places, "or")}.` : "";
}

function describeHandover({ to, proof, withZone }: Handover, phrases: Phrases): string {
  const recipient = `${phrases.place(to)} is handed`;
  if (!withZone)
    return `${recipient} ${proof ? describeProof(proof, phrases) : "a proof, of what the text does not tell"}.`;
  return `${recipient} every proof in the auth zone${proof ? `, including ${describeProof(proof, phrases)}` : ""}.`;
}

function describeProof({ holding, source, isDoubtful }: ProofFacts, phrases: Phrases): string {
  const what = holding ? phrases.contents({ holdings: [holding], open: false }) || "nothing" : "the badge";
  const where = source ? ` held by ${phrases.place(source)}` : "";
  return `a proof of ${what}${where}${isDoubtful ? ", or else one that unknown code returned" : ""}`;
}
