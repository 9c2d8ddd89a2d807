import type { NodeId } from "../../../src/values/entity.js";
import { FAUCET, PACKAGE_PACKAGE } from "../../../src/values/wellKnown.js";
import type { ClockStep, Step, TransactionStep } from "../step.js";
import { depositLeftovers } from "./buckets.js";
import { addCall, addCallOn } from "./calls.js";
import { epochDeadlines, timeDeadlines } from "./deadlines.js";
import { Draft, ENTIRE_WORKTOP, TransactionDraft } from "./draft.js";
import { addLocks, anyTip, withTightLock } from "./fees.js";
import { publishing } from "./hints/packages.js";
import { largestWithin, type Limit, LIMITS } from "./limits.js";
import { BUILT_IN_OPERATIONS, type Operation, publishedOperations } from "./operations.js";
import type { Random } from "./random.js";
import { addSubintent } from "./subintents.js";
import { type Theme, THEMES } from "./themes.js";
import { addWorktopMoves } from "./worktop.js";
import { HOMES, PAYERS, type World } from "./world.js";

export interface Planned {
  readonly step: Step;
  /** The labels of the operations that it calls. */
  readonly calls?: readonly string[];
}

/** Whoever takes a step from it must run that step, and update the world, before taking the next. */
type Steps = Generator<Planned, void>;

interface Manner {
  readonly boldness: number;
  readonly payer: NodeId;
  /** Whether its version, its tip and its lock are left to chance. */
  readonly varies: boolean;
}

/** Writes the body of a manifest. It gives false if it finds nothing to do. */
type Write = (draft: Draft) => unknown;

const THEMES_PER_EPISODE = 3;
const LIMITS_PER_EPISODE = 3;

const FIRST_RESOURCES = [
  ...Array<string>(4).fill("FungibleResourceManager.create_with_initial_supply"),
  ...Array<string>(3).fill("NonFungibleResourceManager.create_with_initial_supply"),
  "NonFungibleResourceManager.create_ruid_non_fungible_with_initial_supply",
];

class Script {
  readonly #operations: Operation[] = [...BUILT_IN_OPERATIONS];
  #transactions: number = 0;

  constructor(
    private readonly world: World,
    private readonly random: Random,
  ) {}

  *all(themes: readonly Theme[], limits: readonly Limit[]): Steps {
    const { random } = this;
    yield* this.#setUp(themes);
    yield* this.#passTimeDeadline();
    for (const limit of limits) yield* this.#limit(limit);
    const anyOperation = random.deck(this.#operations);
    const inFocus = random.deck(
      this.#operations.filter(({ blueprint }) =>
        themes.some(({ blueprints }) => blueprints.includes(blueprint.name)),
      ),
    );
    const addOne = (draft: Draft): void => {
      while (!addCall(draft, random.chance(0.6) ? inFocus() : anyOperation()));
    };
    const addSeveral = (draft: Draft): unknown => random.several(2, 4, () => addOne(draft));
    const addChildren = (draft: Draft): unknown => random.several(1, 2, () => addSubintent(draft, addOne));
    const anyLimit = random.deck(Object.values(LIMITS).filter(({ isHeavy }) => !isHeavy));
    for (;;) {
      yield* random.weighted<Steps>(
        [58, () => this.#transaction(undefined, addOne)],
        [10, () => this.#transaction("several calls", addSeveral)],
        [17, () => this.#transaction("worktop", addWorktopMoves)],
        [5, () => this.#transaction("subintents", addChildren)],
        [0.5, () => this.#limit(anyLimit())],
        [1, () => this.#calls(random.pick(themes).opening)],
        [1.5, () => this.#passEpochDeadline()],
        [2, () => this.#passTimeDeadline()],
        [1.5, () => this.#endEpoch()],
        [1.5, () => this.#passTime()],
      );
    }
  }

  *#setUp(themes: readonly Theme[]): Steps {
    for (const account of [...PAYERS, ...HOMES]) {
      const fund: Write = (draft) => {
        draft.callMethod(FAUCET, "free");
        draft.callMethod(account, "try_deposit_batch_or_abort", ENTIRE_WORKTOP, "None");
      };
      yield* this.#transaction("funding", fund, { boldness: 0, payer: FAUCET, varies: false });
    }
    for (const name of ["probe", ...themes.flatMap(({ packages = [] }) => packages)])
      yield* this.#publish(name);
    yield* this.#calls([...FIRST_RESOURCES, "Metadata.create", ...themes.flatMap(({ opening }) => opening)]);
  }

  *#publish(name: string): Steps {
    const { world } = this;
    const publish = this.#operation("Package.publish_wasm");
    const write: Write = (draft) => {
      const { args } = publishing(name);
      addCallOn(draft, publish, PACKAGE_PACKAGE, { args: { ...args, metadata: "Map<String, Tuple>()" } });
    };
    const before = world.instancesOf("Package").length;
    yield* this.#transaction("Package", write, this.#carefully());
    const home = world.instancesOf("Package")[before];
    if (!home) throw new Error(`Neither engine publishes the package ${name}.`);
    world.packages.set(name, home);
    // The probe's other calls declare no parameters. Relays and limits make those.
    this.#operations.push(...publishedOperations(world, home).filter(({ parameters }) => parameters.name));
  }

  /** Each in a transaction of its own, on `target` or else on the newest entity of its blueprint. */
  *#calls(labels: readonly string[], target?: NodeId): Steps {
    for (const operation of labels.map((label) => this.#operation(label))) {
      const newest =
        operation.receiver === "none" ? undefined : this.world.instancesOf(operation.blueprint.name).at(-1);
      yield* this.#transaction(
        undefined,
        (draft) => addCall(draft, operation, target ?? newest),
        this.#carefully(),
      );
    }
  }

  /** The last size that our engine takes, and the first that it refuses. */
  *#limit(limit: Limit): Steps {
    const manner = this.#carefully();
    const size = largestWithin(limit, (tried) => {
      const { step } = this.#plan("limit", (draft) => limit.write(draft, tried), manner) ?? {};
      return step && this.world.engine.preview(step).error?.code;
    });
    for (const tried of [size, size + 1])
      yield* this.#transaction("limit", (draft) => limit.write(draft, tried), manner);
  }

  *#passEpochDeadline(): Steps {
    const [next] = epochDeadlines(this.world);
    if (!next) return;
    yield clock({ kind: "setEpoch", epoch: next.at - 1 });
    for (const isDue of [false, true]) {
      if (!next.call) yield* this.#endEpoch();
      else {
        if (isDue) yield clock({ kind: "setEpoch", epoch: next.at });
        yield* this.#calls([next.call], next.target);
      }
    }
  }

  *#passTimeDeadline(): Steps {
    const [next] = timeDeadlines(this.world);
    if (!next?.call) return;
    for (const milliseconds of [next.at - 1, next.at]) {
      yield clock({ kind: "setTime", milliseconds });
      yield* this.#calls([next.call], next.target);
    }
  }

  *#passTime(): Steps {
    const later = this.random.pick([1, 999, 59_000, 61_000, 86_400_000, this.random.between(1, 1e10)]);
    yield clock({ kind: "setTime", milliseconds: Number(this.world.clock.milliseconds) + later });
  }

  /** The questions after it show what was emitted. */
  *#endEpoch(): Steps {
    const validators = this.world.instancesOf("Validator");
    yield clock({ kind: "endEpoch" });
    const ask: Write = (draft) => {
      for (const validator of validators)
        for (const name of ["total_stake_xrd_amount", "total_stake_unit_supply"])
          draft.callMethod(validator, name);
    };
    if (validators.length > 0) yield* this.#transaction("Validator", ask, this.#carefully());
  }

  #operation(wanted: string): Operation {
    const operation = this.#operations.find(({ label }) => label === wanted);
    if (!operation) throw new Error(`There is no call ${wanted}.`);
    return operation;
  }

  #carefully(): Manner {
    return { boldness: 0, payer: this.random.pick(PAYERS), varies: false };
  }

  #anyhow(): Manner {
    const { random } = this;
    return {
      boldness: random.chance(0.5) ? 0 : 1,
      payer: random.chance(0.05) ? FAUCET : random.pick(PAYERS),
      varies: true,
    };
  }

  /** Without a label, it gets the blueprint of its call. */
  *#transaction(label: string | undefined, write: Write, manner: Manner = this.#anyhow()): Steps {
    const planned = this.#plan(label, write, manner);
    if (!planned) return;
    this.#transactions++;
    yield planned;
  }

  #plan(
    label: string | undefined,
    write: Write,
    manner: Manner,
  ): (Planned & { step: TransactionStep }) | undefined {
    const { world, random } = this;
    const { boldness, payer, varies } = manner;
    const transaction = new TransactionDraft(world, random, boldness, payer);
    const draft = new Draft(transaction);
    if (write(draft) === false) return undefined;
    depositLeftovers(draft);
    addLocks(draft, varies && random.chance(0.1));
    const { calls, sortedAlike, needsV2 } = transaction;
    const kind = needsV2 || (varies && random.chance(0.3)) ? "V2" : "V1";
    const name = (node: NodeId): string => world.engine.names.address(node);
    const step: TransactionStep = {
      kind,
      id: this.#transactions,
      label: label ?? calls[0]?.split(".")[0] ?? "",
      ...draft.finish(),
      ...(varies && random.chance(0.1) && { tipBasisPoints: anyTip(draft, kind) }),
      ...(sortedAlike.length > 0 && {
        sortedAlike: sortedAlike.map(([a, b]) => [name(a), name(b)] as const),
      }),
    };
    return { step: varies && random.chance(0.04) ? withTightLock(draft, step) : step, calls };
  }
}

function clock(step: ClockStep): Planned {
  return { step };
}

/** The endless steps of one episode. Consecutive seeds take the themes and limits in turn, so a short run meets them all. */
export function script(world: World, random: Random, seed: number, available: readonly string[]): Steps {
  const possible = THEMES.filter(({ packages = [] }) => packages.every((name) => available.includes(name)));
  const first = possible[seed % possible.length] as Theme;
  const others = random.some(
    possible.filter((theme) => theme !== first),
    THEMES_PER_EPISODE - 1,
  );
  const limits = Object.values(LIMITS);
  const inTurn = Array.from(
    { length: LIMITS_PER_EPISODE },
    (_, index) => limits[(seed * LIMITS_PER_EPISODE + index) % limits.length] as Limit,
  );
  return new Script(world, random).all([first, ...others], inTurn);
}
