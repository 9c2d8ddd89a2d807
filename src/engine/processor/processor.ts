import type { ResourceConstraints } from "../../language/native/constraints.js";
import { AUTH_ZONE } from "../../language/native/containers.js";
import type { Instruction } from "../../language/program.js";
import type { Value } from "../../sbor/value.js";
import type { AccessRule } from "../../sbor/wellKnownTypes.js";
import { signatureBadge } from "../../values/keys.js";
import { TRANSACTION_PROCESSOR_PACKAGE } from "../../values/wellKnown.js";
import { call } from "../calls.js";
import { bucketContents, isBucket, isProof } from "../containers.js";
import { fail } from "../failure.js";
import { assertRule, newAuthZone } from "../kernel/auth.js";
import { Frame } from "../kernel/frame.js";
import type { Kernel } from "../kernel/kernel.js";
import { closeFrame } from "../kernel/leftovers.js";
import { passValue } from "../kernel/ownership.js";
import { reserve } from "../kernel/reservations.js";
import { ownedNodes } from "../kernel/workspace.js";
import type { Actor } from "../system.js";
import type { Intent, Transaction } from "../transaction.js";
import { assertResources } from "./assertions.js";
import { STEPS } from "./instructions.js";
import { Names } from "./names.js";
import { Worktop } from "./worktop.js";

export const PROCESSOR: Actor = {
  blueprint: { package: TRANSACTION_PROCESSOR_PACKAGE, name: "TransactionProcessor" },
  module: "Main",
};

/** Runs one intent, with its own worktop, names and auth zone. */
export class Processor {
  readonly frame: Frame;
  readonly worktop: Worktop;
  readonly buckets = new Names("Bucket");
  readonly proofs = new Names("Proof");
  readonly reservations = new Names("AddressReservation");
  readonly addresses = new Names("Address");
  readonly outputs: (Value | undefined)[] = [];
  expectedReturns: { readonly only: boolean; readonly constraints: ResourceConstraints } | undefined;
  /** The instruction that is running; after the last, their number. */
  position: number = 0;
  private readonly children: readonly Processor[];
  private runningChild: Processor | undefined;
  private yielded: Value | undefined;

  constructor(
    kernel: Kernel,
    readonly intent: Intent,
    readonly blobs: Transaction["blobs"],
    private readonly parent?: Processor,
  ) {
    this.frame = new Frame(kernel, { actor: PROCESSOR, isSubintent: parent !== undefined });
    this.frame.zone = newAuthZone(kernel, { badges: intent.signers.map(signatureBadge), everybody: false });
    this.worktop = new Worktop(this.frame);
    this.children = (intent.children ?? []).map((child) => new Processor(kernel, child, blobs, this));
    for (const { package: home, blueprint, address } of intent.program.preallocated) {
      this.reservations.add(reserve(this.frame, { package: home, name: blueprint }, address));
    }
  }

  /** Runs to the end, or until the intent yields to its parent. */
  run(): void {
    const { instructions } = this.intent.program;
    this.yielded = undefined;
    for (; this.position < instructions.length && !this.yielded; this.position++) {
      const instruction = instructions[this.position] as Instruction;
      this.outputs.push(undefined);
      (STEPS[instruction.kind] as (processor: Processor, instruction: Instruction) => unknown)(
        this,
        instruction,
      );
    }
    if (this.position < instructions.length) return;
    this.worktop.close();
    closeFrame(this.frame);
  }

  /** The processor whose instruction is running now. */
  innermost(): Processor {
    return this.runningChild?.innermost() ?? this;
  }

  /** Puts the buckets that a call returned on the worktop, and its proofs in the auth zone. */
  receive(result: Value): void {
    const { frame, expectedReturns } = this;
    this.outputs[this.outputs.length - 1] = result;
    const nodes = ownedNodes(result);
    if (expectedReturns) {
      const returned = nodes
        .filter((node) => isBucket(frame.info(node)))
        .map((bucket) => bucketContents(frame, bucket));
      this.expectedReturns = undefined;
      assertResources(returned, expectedReturns.constraints, expectedReturns.only, "the call returned");
    }
    for (const node of nodes) {
      const info = frame.info(node);
      if (isBucket(info)) this.worktop.put(node);
      else if (isProof(info)) call(frame, frame.authZone(), AUTH_ZONE.calls.push, { proof: node });
    }
  }

  yieldToChild(index: number, args: Value): void {
    const child = this.children[index] ?? fail("InvalidIntentIndex", `there is no child number ${index}`);
    this.send(child, args);
    this.runningChild = child;
    child.receive(args);
    child.run();
    this.runningChild = undefined;
    if (child.yielded) this.receive(child.yielded);
  }

  yieldToParent(args: Value): void {
    this.send(this.parent ?? fail("NoParentToYieldTo", "this intent has no parent"), args);
    this.yielded = args;
  }

  verifyParent(rule: AccessRule): void {
    const { frame } = this.parent ?? fail("CannotVerifyParentOnRoot", "this intent has no parent");
    const asked = frame.child({ actor: PROCESSOR, globalCaller: { identity: PROCESSOR.blueprint, frame } });
    assertRule(asked, rule, "VerifyParentFailed");
  }

  private send(receiver: Processor, args: Value): void {
    if (ownedNodes(args).some((node) => isProof(this.frame.info(node))))
      fail("CannotYieldProof", "a proof cannot be passed to another intent");
    passValue(this.frame, receiver.frame, args);
  }
}
