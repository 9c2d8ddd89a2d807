import type { Instruction } from "../../../manifest/language/program.js";
import type { ResourceConstraints } from "../../../native/constraints.js";
import { AUTH_ZONE } from "../../../native/containers.js";
import type { Value } from "../../../sbor/value.js";
import type { AccessRule } from "../../../sbor/wellKnownTypes.js";
import type { NodeId } from "../../../values/entity.js";
import { signatureBadge } from "../../../values/keys.js";
import { TRANSACTION_PROCESSOR_PACKAGE } from "../../../values/wellKnown.js";
import { call } from "../calls.js";
import { bucketContents, isBucket, isProof, resourceOf } from "../containers.js";
import { OVERHEAD } from "../costs.js";
import { fail } from "../failure.js";
import type { Intent } from "../intent.js";
import { assertRule, newAuthZone } from "../kernel/auth.js";
import { Frame } from "../kernel/frame.js";
import type { Kernel } from "../kernel/kernel.js";
import { closeFrame } from "../kernel/leftovers.js";
import { passValue } from "../kernel/ownership.js";
import { reserve } from "../kernel/reservations.js";
import { ownedNodes } from "../kernel/workspace.js";
import type { Actor } from "../system.js";
import type { Returned, Transaction } from "../transaction.js";
import { assertResources } from "./assertions.js";
import { STEPS } from "./instructions.js";
import { Names } from "./names.js";
import { snapshotOf } from "./snapshot.js";
import { Worktop } from "./worktop.js";

export const PROCESSOR: Actor = {
  blueprint: { package: TRANSACTION_PROCESSOR_PACKAGE, name: "TransactionProcessor" },
  module: "Main",
};

/**
 * Runs one intent, with its own worktop, names and auth zone. Upstream defines this in
 * `system/transaction/intent_processor.rs`, and the yields between intents in
 * `system/transaction/multithread_intent_processor.rs`.
 */
export class Processor {
  readonly frame: Frame;
  readonly worktop: Worktop;
  readonly buckets = new Names("Bucket");
  readonly proofs = new Names("Proof");
  readonly reservations = new Names("AddressReservation");
  readonly addresses = new Names("Address");
  readonly outputs: (Value | undefined)[] = [];
  readonly returned: Returned[] = [];
  expectedReturns: { readonly only: boolean; readonly constraints: ResourceConstraints } | undefined;
  /** The index of the running instruction. After the last one, it is the number of instructions. */
  position: number = 0;
  private readonly children: readonly Processor[];
  /** The instruction that last put each resource on the worktop. */
  private readonly origins = new Map<NodeId, number>();
  private runningChild: Processor | undefined;
  private yielded: Value | undefined;

  constructor(
    kernel: Kernel,
    readonly intent: Intent,
    readonly blobs: Transaction["blobs"],
    private readonly parent?: Processor,
  ) {
    this.frame = new Frame(kernel, { actor: PROCESSOR, isSubintent: parent !== undefined });
    const everybody = kernel.settings.preview?.assumeAllSignatures === true;
    const badges = intent.signers.map(signatureBadge).concat(intent.assumedBadges ?? []);
    this.frame.zone = newAuthZone(kernel, { badges, everybody });
    this.worktop = new Worktop(this.frame, kernel.costing);
    this.children = (intent.children ?? []).map((child) => new Processor(kernel, child, blobs, this));
    for (const { package: home, blueprint, address } of intent.program.preallocated) {
      this.reservations.add(reserve(this.frame, { package: home, name: blueprint }, address));
    }
  }

  /** Runs to the end, or until the intent yields to its parent. */
  run(): void {
    const { instructions } = this.intent.program;
    const { tracer } = this.frame.kernel;
    this.yielded = undefined;
    this.frame.fees.execute(OVERHEAD.intent);
    for (; this.position < instructions.length && !this.yielded; this.position++) {
      const instruction = instructions[this.position] as Instruction;
      this.outputs.push(undefined);
      tracer?.begin(this, instruction);
      (STEPS[instruction.kind] as (processor: Processor, instruction: Instruction) => unknown)(
        this,
        instruction,
      );
      tracer?.end(this);
    }
    if (this.position < instructions.length) return;
    this.worktop.close();
    closeFrame(this.frame);
  }

  /** The processor whose instruction is running now. */
  innermost(): Processor {
    return this.runningChild?.innermost() ?? this;
  }

  /**
   * Returns the last instruction that added to what is left on the worktop, or undefined if it all came with
   * the parent's first yield.
   */
  originOfLeftovers(): number | undefined {
    const origins = this.worktop.buckets.map(
      (bucket) => this.origins.get(resourceOf(this.frame, bucket)) ?? -1,
    );
    const last = Math.max(-1, ...origins);
    return last < 0 ? undefined : last;
  }

  putOnWorktop(bucket: NodeId): void {
    const resource = resourceOf(this.frame, bucket);
    if (this.worktop.put(bucket)) this.origins.set(resource, this.position);
  }

  /** Puts the buckets that a call returned on the worktop, and its proofs in the auth zone. */
  receive(result: Value): void {
    const { frame, expectedReturns } = this;
    this.outputs[this.outputs.length - 1] = result;
    const nodes = ownedNodes(result);
    for (const node of nodes) this.recordReturn(node);
    const returned =
      expectedReturns &&
      nodes.filter((node) => isBucket(frame.info(node))).map((bucket) => bucketContents(frame, bucket));
    this.expectedReturns = undefined;
    for (const node of nodes) {
      const info = frame.info(node);
      if (isBucket(info)) {
        frame.kernel.tracer?.receive(this, node);
        this.putOnWorktop(node);
      } else if (isProof(info)) call(frame, frame.authZone(), AUTH_ZONE.calls.push, { proof: node });
    }
    if (returned)
      assertResources(returned, expectedReturns.constraints, expectedReturns.only, "the call returned");
  }

  yieldToChild(index: number, args: Value): void {
    const child = this.children[index] ?? fail("InvalidIntentIndex", `there is no child number ${index}`);
    this.send(child, args);
    this.runningChild = child;
    // The arguments count as the result of the child's last yield, so its position steps back meanwhile.
    child.position--;
    child.receive(args);
    child.position++;
    child.run();
    this.runningChild = undefined;
    if (child.yielded) this.receive(child.yielded);
  }

  yieldToParent(args: Value): void {
    this.send(this.parent ?? fail("NoParentToYieldTo", "this intent has no parent"), args);
    this.yielded = args;
  }

  verifyParent(rule: AccessRule): void {
    let parent = this.parent ?? fail("CannotVerifyParentOnRoot", "this intent has no parent");
    if (this.frame.kernel.settings.protocol === "cuttlefish-part1")
      while (parent.parent) parent = parent.parent;
    const { frame } = parent;
    const asked = frame.child({ actor: PROCESSOR, globalCaller: { identity: PROCESSOR.blueprint, frame } });
    assertRule(asked, rule, "VerifyParentFailed");
  }

  private recordReturn(node: NodeId): void {
    const info = this.frame.info(node);
    const kind = isBucket(info) ? "Bucket" : isProof(info) && "Proof";
    if (kind)
      this.returned.push({
        instruction: this.outputs.length - 1,
        kind,
        node,
        contents: snapshotOf(this.frame, node),
      });
  }

  private send(receiver: Processor, args: Value): void {
    if (ownedNodes(args).some((node) => isProof(this.frame.info(node))))
      fail("CannotYieldProof", "a proof cannot be passed to another intent");
    passValue(this.frame, receiver.frame, args);
  }
}
