import type { Instruction } from "../../../manifest/language/program.js";
import { forEachLeaf } from "../../../sbor/value.js";
import type { NodeId } from "../../../values/entity.js";
import { NO_SIGNATURES, ZONE_PROOFS, ZONE_SIGNATURES } from "../builtInFields.js";
import type { Contents } from "../containers.js";
import type { Kernel } from "../kernel/kernel.js";
import { fieldKey, MODULE_PARTITIONS } from "../partitions.js";
import type { CallSite, Holder, Holdings, Move, Step } from "../trace.js";
import type { Names } from "./names.js";
import type { Processor } from "./processor.js";
import { snapshotOf } from "./snapshot.js";

const WORKTOP: Holder = { kind: "worktop" };
const BOOKKEEPING: ReadonlySet<string> = new Set(["Proof_drop", "create_empty_bucket", "drop_empty_bucket"]);

/** Records each instruction. It reads copies, so that tracing changes neither the outcome nor the fee. */
export class Tracer {
  readonly steps: Step[] = [];
  /** A yield stays open while the child runs. */
  private readonly open: { readonly step: Step; readonly partner: Holder }[] = [];
  /** What a parent has sent, which shows in the child's next step. */
  private readonly arrivals: Move[] = [];
  private readonly recorded = new WeakSet<CallSite>();

  constructor(private readonly kernel: Kernel) {}

  begin(processor: Processor, instruction: Instruction): void {
    const { intent, position } = processor;
    const holdings = this.holdingsOf(processor);
    const partner = partnerOf(processor, instruction);
    const moves = this.arrivals.splice(0);
    const sendBucket = (number: number): void => {
      const contents = holdings.buckets.get(number);
      if (contents) moves.push({ from: bucketOf(processor, number), to: partner, contents });
    };
    if (instruction.kind === "RETURN_TO_WORKTOP" || instruction.kind === "BURN_RESOURCE")
      sendBucket(instruction.bucket);
    const unsent = [...holdings.worktop];
    if ("args" in instruction) {
      forEachLeaf(instruction.args, (leaf) => {
        if (leaf.kind === "Bucket") sendBucket(leaf.value);
        if (leaf.kind === "Expression" && leaf.value === "ENTIRE_WORKTOP")
          moves.push(...unsent.splice(0).map((contents) => ({ from: WORKTOP, to: partner, contents })));
      });
    }
    const step = { intent, instruction: position, calls: [], moves, completed: false, holdings };
    this.steps.push(step);
    this.open.push({ step, partner });
  }

  end(processor: Processor): void {
    const step = this.open.pop()?.step;
    if (!step) return;
    const before = step.holdings.buckets;
    step.holdings = this.holdingsOf(processor);
    step.completed = true;
    for (const [number, contents] of step.holdings.buckets)
      if (!before.has(number)) step.moves.push({ from: WORKTOP, to: bucketOf(processor, number), contents });
  }

  /** Records a bucket from a call or another intent, just before it goes on the worktop. */
  receive({ intent, frame }: Processor, bucket: NodeId): void {
    const current = this.open.at(-1);
    const contents = snapshotOf(frame, bucket)();
    if (current?.step.intent === intent)
      current.step.moves.push({ from: current.partner, to: WORKTOP, contents });
    else this.arrivals.push({ from: { kind: "parent" }, to: WORKTOP, contents });
  }

  /** Records the start of the call on top of the kernel's stack. */
  call(): void {
    const { stack, workspace } = this.kernel;
    const site = stack.at(-1);
    if (!site || BOOKKEEPING.has(site.name) || (site.object && workspace.peek(site.object)?.transient))
      return;
    const depth = stack.filter((outer) => this.recorded.has(outer)).length;
    this.recorded.add(site);
    this.open.at(-1)?.step.calls.push({ ...site, depth });
  }

  private holdingsOf({ worktop, buckets, proofs, frame }: Processor): Holdings {
    const contentsOf = (container: NodeId): Contents => snapshotOf(frame, container)();
    const named = ({ live }: Names): Map<number, Contents> =>
      new Map(Array.from(live, ([number, node]) => [number, contentsOf(node)]));
    const zone = this.kernel.workspace.peek(frame.authZone())?.writes.get(MODULE_PARTITIONS.Main);
    const [shown, signed] = [ZONE_PROOFS, ZONE_SIGNATURES].map(
      ({ field }) => zone?.get(fieldKey(field))?.value,
    );
    return {
      worktop: worktop.buckets.map(contentsOf),
      buckets: named(buckets),
      proofs: named(proofs),
      authZone: shown ? ZONE_PROOFS.codec.decode(shown).map(contentsOf) : [],
      signatures: signed ? ZONE_SIGNATURES.codec.decode(signed) : NO_SIGNATURES,
    };
  }
}

function bucketOf({ intent }: Processor, number: number): Holder {
  return { kind: "bucket", name: intent.program.names.bucket[number] ?? String(number) };
}

/** Where an instruction's buckets go, and where its returns come from. */
function partnerOf({ intent, addresses }: Processor, instruction: Instruction): Holder {
  if (instruction.kind === "BURN_RESOURCE") return { kind: "burn" };
  if (instruction.kind === "YIELD_TO_PARENT") return { kind: "parent" };
  if (instruction.kind === "YIELD_TO_CHILD")
    return {
      kind: "child",
      name: intent.program.names.intent[instruction.child] ?? String(instruction.child),
    };
  if (!("args" in instruction)) return WORKTOP;
  const target = "package" in instruction ? instruction.package : instruction.address;
  const node = typeof target === "number" ? addresses.live.get(target) : target;
  return node ? { kind: "entity", node } : WORKTOP;
}
