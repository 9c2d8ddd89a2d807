import { VALIDATOR } from "../../src/native/consensus.js";
import { FUNGIBLE_VAULT } from "../../src/native/resource.js";
import { decode } from "../../src/sbor/decode.js";
import { SCRYPTO } from "../../src/sbor/flavour.js";
import type { Value } from "../../src/sbor/value.js";
import { fromHex, toHex } from "../../src/values/bytes.js";
import { formatDecimal } from "../../src/values/decimal.js";
import type {
  Reference,
  ReferenceFailure,
  ReferenceIntent,
  ReferenceReceipt,
  ReferenceValue,
} from "../reference.js";
import { manifestsOf } from "./manifests.js";
import type { Names } from "./names.js";
import { describe, type Effects, nodeOf, type Outcome } from "./outcome.js";
import { blobsOf, namesWith, type Packages } from "./packages.js";
import type { ClockStep, TransactionStep } from "./step.js";

function valueOf({ hex }: ReferenceValue): Value {
  const { value, problem } = decode(fromHex(hex), SCRYPTO);
  if (!value) throw new TypeError(`the reference gave a value that cannot be decoded: ${problem}`);
  return value;
}

/** Ours must be one of the nested names, though not the outermost, which only says what part of the engine failed. */
function namesOf({ name, path }: ReferenceFailure): readonly string[] {
  return [...new Set([name, ...path.slice(1)])];
}

function paymentsOf({ feeEvents }: ReferenceReceipt): Effects["payments"] {
  const paid = new Map<string, bigint>();
  for (const event of feeEvents.filter(({ name }) => name === "PayFeeEvent")) {
    const { amount } = FUNGIBLE_VAULT.events.PayFeeEvent.payload.decode(valueOf(event));
    paid.set(event.emitter, (paid.get(event.emitter) ?? 0n) + amount);
  }
  return Array.from(paid, ([vault, amount]) => ({ vault, amount: formatDecimal(amount) }));
}

function effectsOf(receipt: ReferenceReceipt): Effects {
  const { status, error, fee } = receipt;
  const isCommitted = status === "success" || status === "failure";
  // A failure keeps the events of its locks. Our receipt lists who paid instead, and that is compared.
  const events = receipt.events.filter(({ name }) => status === "success" || name !== "LockFeeEvent");
  return {
    ...receipt,
    status: isCommitted ? status : "rejected",
    errors: error && status !== "invalid" ? namesOf(error) : undefined,
    message: error?.text.slice(0, 300),
    events: events.map((event) => ({
      name: event.name,
      emitter: nodeOf(event.emitter),
      payload: valueOf(event),
    })),
    outputs: receipt.outputs.map((output) => (output ? valueOf(output) : undefined)),
    fee: isCommitted ? fee : undefined,
    payments: paymentsOf(receipt),
  };
}

/** The reference's ledger, from genesis. Only one may be in use for each `Reference`. */
export class TheirEngine {
  readonly names: Names;

  private constructor(
    private readonly reference: Reference,
    private readonly packages: Packages,
  ) {
    this.names = namesWith(packages);
  }

  static async reset(reference: Reference, packages: Packages): Promise<TheirEngine> {
    await reference.request("reset", {});
    return new TheirEngine(reference, packages);
  }

  /** The request is sent before this returns, so the caller can run our engine in the meantime. */
  async execute(
    step: TransactionStep,
    breakdown: boolean = false,
  ): Promise<{ outcome: Outcome; receipt: ReferenceReceipt }> {
    const receipt = await this.#run(step, { commit: true, breakdown });
    return { outcome: describe(effectsOf(receipt), this.names, step.id), receipt };
  }

  preview(step: TransactionStep): Promise<ReferenceReceipt> {
    return this.#run(step, { commit: false });
  }

  #run(step: TransactionStep, switches: { commit: boolean; breakdown?: boolean }): Promise<ReferenceReceipt> {
    const { kind, tipBasisPoints: tip } = step;
    const root = manifestsOf(step, this.names, ({ curve, privateKey }) => ({ curve, key: privateKey }));
    const withCode = (intent: ReferenceIntent): ReferenceIntent => ({
      ...intent,
      blobs: blobsOf(intent.blobs, this.packages).map(toHex),
    });
    return this.reference.request("run", {
      ...withCode(root),
      children: Object.fromEntries(Object.entries(root.children).map(([id, child]) => [id, withCode(child)])),
      kind,
      ...(tip !== undefined && (kind === "V1" ? { tipPercent: tip / 100 } : { tipBasisPoints: tip })),
      ...switches,
    });
  }

  /** Gives the step as our engine must take it. */
  async moveClock(step: ClockStep): Promise<ClockStep> {
    if (step.kind !== "endEpoch") {
      await this.reference.request(
        "clock",
        step.kind === "setEpoch" ? { epoch: step.epoch } : { milliseconds: step.milliseconds },
      );
      return step;
    }
    const { status, error, events } = await this.reference.request("advanceEpoch", {});
    if (status !== "success") throw new Error(`The reference could not end the epoch: ${error?.text}`);
    const { name, payload } = VALIDATOR.events.ValidatorRewardAppliedEvent;
    const rewards = events
      .filter((event) => event.name === name)
      .map((event) => [
        this.names.inText(event.emitter),
        formatDecimal(payload.decode(valueOf(event)).amount),
      ]);
    return { kind: "endEpoch", rewards: Object.fromEntries(rewards) };
  }
}
