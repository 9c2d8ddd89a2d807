import { shortenAddresses } from "../../../values/address.js";
import { listed, plural } from "../../../values/text.js";
import { switchCaveat } from "../../run/switches.js";
import type { Receipt } from "../receipt.js";
import type { TraceAmount, TraceHolder, TraceStep } from "../trace.js";
import { amountText, errorText, forReading, stopPlace, whatIfCaveat } from "../wording.js";

export type Move = TraceStep["moves"][number];
export type Labels = Receipt["labels"];

export interface Naming {
  readonly labels: Labels;
  readonly isWhatIf: boolean;
}

export interface Notice {
  readonly title: string;
  readonly text: string;
}

/** The text on a card or an arrow. */
export interface Label {
  readonly name: string;
  readonly notes: readonly string[];
}

const MAX_IDS = 3;

export function nameOf(address: string, labels: Labels): string {
  return labels[address] ?? shortenAddresses(address);
}

/** Anybody can call a token XRD, so a symbol from metadata comes with the end of its address. */
function symbolOf(resource: string, labels: Labels): { symbol: string; tail?: string } {
  const name = labels[resource];
  if (name === undefined) return { symbol: "", tail: shortenAddresses(resource) };
  const suffix = ` (${shortenAddresses(resource)})`;
  return name.endsWith(suffix)
    ? { symbol: name.slice(0, -suffix.length), tail: `…${resource.slice(-6)}` }
    : { symbol: name };
}

/** A long fraction is cut after six significant digits, and says so. */
export function arrowLabel(
  { resource, amount, ids = [] }: TraceAmount,
  { labels, isWhatIf }: Naming,
): Label & { amount: string } {
  const { symbol, tail } = symbolOf(resource, labels);
  const short = amountText(amount, isWhatIf).replace(/^(0\.0*[1-9]\d{5}|[1-9][\d,]*\.\d{6})\d{2,}$/, "$1…");
  const shownIds = ids.map((id) => id.replace(/^(.{9}).{8,}(.{7})$/, "$1…$2"));
  return { amount: short, name: symbol, notes: [tail ?? "", listed(shownIds, "and", MAX_IDS)] };
}

function supplyChange({ blueprint, name }: TraceStep["calls"][number]): "Mint" | "Burn" | undefined {
  if (!/^(Non)?FungibleResourceManager$/.test(blueprint)) return undefined;
  if (/^mint|_initial_supply$/.test(name)) return "Mint";
  return /^(package_)?burn$/.test(name) ? "Burn" : undefined;
}

function holderName(holder: TraceHolder, step: TraceStep, labels: Labels): string {
  if (holder.kind === "entity")
    return (step.calls[0] && supplyChange(step.calls[0])) ?? nameOf(holder.address, labels);
  if ("name" in holder) return `${holder.kind} ${holder.name}`;
  return { worktop: "the worktop", burn: "Burn", parent: "the parent" }[holder.kind];
}

/** The trace has no amounts for what happens inside a call, so such a mint or burn is only named. */
export function innerChanges({ calls }: TraceStep, labels: Labels): string[] {
  const changes = calls.flatMap((call) => {
    const change = call.depth > 0 && supplyChange(call);
    if (!change || (calls[0] && supplyChange(calls[0]))) return [];
    return [`${change.toLowerCase()}s ${call.address ? nameOf(call.address, labels) : "a new resource"}`];
  });
  return changes.length > 0 ? [listed([...new Set(changes)], "and", 2)] : [];
}

export function partyOf(holder: TraceHolder, step: TraceStep, labels: Labels): Label {
  if (holder.kind === "bucket") return { name: holder.name, notes: ["bucket"] };
  const name = holderName(holder, step, labels);
  if (holder.kind !== "entity") return { name, notes: [] };
  const call = step.calls[0]?.name ?? step.instruction;
  return { name, notes: [...(call === name.toLowerCase() ? [] : [call]), ...innerChanges(step, labels)] };
}

export function actionOf({ calls: [call], instruction }: TraceStep, labels: Labels): string {
  if (!call) return instruction;
  return `${call.name} · ${call.address ? nameOf(call.address, labels) : call.blueprint}`;
}

export function sentenceOf(move: Move, step: TraceStep, { labels, isWhatIf }: Naming): string {
  const ids = move.ids?.length ? ` (${listed(move.ids)})` : "";
  const [from, to] = [move.from, move.to].map((holder) => holderName(holder, step, labels));
  return `${amountText(move.amount, isWhatIf)} ${nameOf(move.resource, labels)}${ids} from ${from} to ${to}`;
}

export function outcomeOf(receipt: Receipt): Notice {
  const { status, committed, assumptions, switches = {}, trace, whatIf } = receipt;
  const caveat = switchCaveat(switches);
  const notice = (title: string, text: string): Notice => ({
    title,
    text: caveat ? `${text} ${caveat}` : text,
  });
  if (whatIf) return notice("Unknown", `${forReading(whatIf.summary)} ${whatIfCaveat(receipt)}`);
  const assumed = assumptions.length > 0 ? `, under ${plural(assumptions.length, "assumption")}` : "";
  const undone = trace?.some(({ moves }) => moves.length > 0) ? " Every move below is undone." : "";
  const [title, meaning] = (
    {
      success: ["Success", committed ? "The transaction is committed." : `This was a dry run${assumed}.`],
      failure: ["Failure", `Only the fee ${committed ? "was" : "would be"} paid.${undone}`],
      rejected: ["Rejected", `Nothing was paid, and nothing changed.${undone}`],
      incomplete: ["Incomplete", "The outcome is unknown: the transaction may succeed or fail."],
    } as const
  )[status];
  return notice(title, meaning);
}

export function stopOf({ status, error }: Receipt, isWhatIf: boolean): Notice | undefined {
  if (!error) return undefined;
  const { stage, notRun } = error;
  const place = stopPlace(error);
  const verb = status === "incomplete" ? "Stopped" : status === "failure" ? "Failed" : "Rejected";
  const title = {
    validation: "No instruction ran",
    instruction: place ? `${verb} at ${place}` : verb,
    end: `${verb} at the end`,
  }[stage];
  const where = place && stage !== "instruction" ? `See ${place}: ` : "";
  const skipped = notRun ? ` ${plural(notRun, "later instruction")} never ran.` : "";
  return {
    title: isWhatIf ? `In the what-if: ${title.charAt(0).toLowerCase()}${title.slice(1)}` : title,
    text: where + errorText(error) + skipped,
  };
}
