import { describeQuantity } from "../../manifest/flow/describe.js";
import { followFlow } from "../../manifest/flow/follow.js";
import type { Entity, Holding, Movement, Step } from "../../manifest/flow/model.js";
import type { Instruction } from "../../manifest/language/program.js";
import { Lines } from "../../manifest/syntax/lines.js";
import { placeOf } from "../../manifest/syntax/locate.js";
import { NON_ZERO } from "../../native/constraints.js";
import { withAddressesAs } from "../../sbor/convertAddresses.js";
import { accessRule } from "../../sbor/wellKnownTypes.js";
import { formatDecimal, ONE } from "../../values/decimal.js";
import { listed } from "../../values/text.js";
import type { Namer } from "../engine/failure.js";
import { describeRule } from "../engine/rules.js";
import type { Source } from "../run/assembly.js";
import type { ParentNeed } from "./receipt.js";

/** An amount that is certain, and the ids that are known to be among it. */
interface Tally {
  amount: bigint;
  readonly ids: Set<string>;
}

/** The instructions between one `YIELD_TO_CHILD` of the parent and the next `YIELD_TO_PARENT`. */
class Turn {
  readonly lacks = new Map<string, Tally & { readonly resource: Entity }>();
  /** Set after a call whose result is unknown, since that result may supply what is lacking later. */
  afterUnknownCall: boolean = false;
  isDoubtful: boolean = false;
  isLimited: boolean = false;

  /** Raises `held` to what is wanted, and records the difference as something that the parent must send. */
  cover(held: Tally, { resource, quantity }: Holding): void {
    const ids = [...quantity.ids].filter((id) => !held.ids.has(id));
    const byIds = BigInt(ids.length) * ONE;
    const amount = quantity.min - held.amount > byIds ? quantity.min - held.amount : byIds;
    if (amount === 0n) return;
    const lack = this.lacks.get(resource.key) ?? { resource, amount: 0n, ids: new Set() };
    this.lacks.set(resource.key, lack);
    this.isDoubtful ||= this.afterUnknownCall;
    for (const tally of [lack, held]) add(tally, amount, ids);
  }
}

function add(tally: Tally, amount: bigint, ids: Iterable<string>): void {
  tally.amount += amount;
  for (const id of ids) tally.ids.add(id);
}

/** What is certainly on the worktop and in each bucket. */
class Holdings {
  private readonly tallies = new Map<string, Tally>();

  follow({ movements, worktop, unknown }: Step, turn: Turn): void {
    for (const movement of movements) this.move(movement, turn);
    // An assertion shows as a rise in what the worktop must hold.
    for (const holding of worktop.holdings) turn.cover(this.at({ kind: "worktop" }, holding), holding);
    turn.afterUnknownCall ||= unknown !== undefined && unknown !== "yield";
    turn.afterUnknownCall ||= movements.some(({ from, contents }) => from.kind === "child" && contents.open);
  }

  private move({ from, to, contents }: Movement, turn: Turn): void {
    for (const holding of contents.holdings) {
      const { min, ids } = holding.quantity;
      if (from.kind === "worktop" || from.kind === "bucket") {
        const source = this.at(from, holding);
        turn.cover(source, holding);
        source.amount -= min;
        for (const id of ids) source.ids.delete(id);
      }
      if (from.kind !== "parent" && (to.kind === "worktop" || to.kind === "bucket"))
        add(this.at(to, holding), min, ids);
    }
  }

  private at(place: Movement["from"], { resource }: Holding): Tally {
    const key = `${resource.key} ${"name" in place ? `in ${place.name}` : ""}`;
    const tally = this.tallies.get(key) ?? { amount: 0n, ids: new Set() };
    this.tallies.set(key, tally);
    return tally;
  }
}

/** What a subintent asks of a parent and gives to it, in the order of the text. */
export function parentNeeds({ manifest, program, text }: Source, name: Namer): ParentNeed[] {
  const instructions = program?.instructions ?? [];
  const steps = followFlow(manifest).steps.slice(manifest.instructions.length - instructions.length);
  const lines = new Lines(text);
  const holdings = new Holdings();
  const needs: (() => ParentNeed)[] = [];
  const note = (kind: ParentNeed["kind"], { span }: Instruction, message: () => string): void =>
    void needs.push(() => ({ kind, message: message(), ...placeOf(span ?? { start: 0, end: 0 }, lines) }));
  let turns = 0;
  const begin = (at: Instruction): Turn => {
    const [next, number] = [new Turn(), ++turns];
    note("receives", at, () => describeTurn(next, number, name));
    return next;
  };

  let turn: Turn | undefined;
  instructions.forEach((instruction, index) => {
    const step = steps[index];
    if (!step) return;
    turn ??= begin(instruction);
    turn.isLimited ||= instruction.kind === "ASSERT_WORKTOP_RESOURCES_ONLY";
    if (instruction.kind === "VERIFY_PARENT")
      note("verifies", instruction, () => describeVerification(instruction, name));
    if (instruction.kind !== "YIELD_TO_PARENT") return holdings.follow(step, turn);
    const given = step.movements.filter(({ to }) => to.kind === "parent");
    holdings.follow({ movements: given, worktop: { holdings: [], open: false } }, turn);
    note("gives", instruction, () => `It gives the parent ${describeYielded(given, name)}.`);
    if (index === instructions.length - 1) return;
    turn = begin(instruction);
    turn.isLimited = instructions[index - 1]?.kind === "ASSERT_NEXT_CALL_RETURNS_ONLY";
    holdings.follow({ ...step, movements: [] }, turn);
  });
  return needs.map((need) => need());
}

function describeVerification(instruction: Instruction<"VERIFY_PARENT">, name: Namer): string {
  const rule = accessRule.decode(withAddressesAs("Reference", instruction.rule));
  if (rule.kind === "Protected") return `The parent's auth zone must hold ${describeRule(rule, name)}.`;
  return `${rule.kind === "AllowAll" ? "Every" : "No"} parent passes this check, whose rule is ${rule.kind}.`;
}

function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(!isTeen && ["th", "st", "nd", "rd"][number % 10]) || "th"}`;
}

function resourceText(resource: Entity, name: Namer): string {
  return resource.kind === "address"
    ? name(resource.address)
    : "a resource whose address is not known until it runs";
}

function describeTurn({ lacks, isDoubtful, isLimited }: Turn, number: number, name: Namer): string {
  const wanted = Array.from(lacks.values(), ({ resource, amount, ids }) => {
    const least = amount === NON_ZERO ? "some" : `at least ${formatDecimal(amount)}`;
    const what = resourceText(resource, name);
    if (ids.size === 0) return `${least} ${what}`;
    return amount === BigInt(ids.size) * ONE
      ? `${listed([...ids])} of ${what}`
      : `${least} ${what} (with ${listed([...ids])})`;
  });
  const demand =
    wanted.length > 0
      ? `must send ${listed(wanted, "and", wanted.length)}`
      : "does not have to send anything";
  const doubt = isDoubtful ? ", unless a call in this subintent returns it" : "";
  const limit = isLimited ? " An assertion limits what else it may send." : "";
  return `The parent ${demand} with its ${ordinal(number)} YIELD_TO_CHILD${doubt}.${limit}`;
}

function describeYielded(movements: readonly Movement[], name: Namer): string {
  const known = movements
    .flatMap(({ contents }) => contents.holdings)
    .map(({ resource, quantity }) => {
      const amount = describeQuantity(quantity);
      return `${amount}${/\d$/.test(amount) ? "" : " of"} ${resourceText(resource, name)}`;
    });
  const rest = movements.some(({ contents }) => contents.open) ? ["whatever else is on its worktop"] : [];
  return listed([...known, ...rest], "and", known.length + 1) || "nothing";
}
