import { MODULE_CALLS } from "../../../native/catalog.js";
import { PACKAGE } from "../../../native/package.js";
import { ROYALTY } from "../../../native/royalty.js";
import { type BlueprintId, OWNER_ROLE, PUBLIC } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import type { Value } from "../../../sbor/value.js";
import { isEntity, type NodeId } from "../../../values/entity.js";
import { idTypeOf } from "../../../values/nonFungibleId.js";
import { quote } from "../../../values/text.js";
import { ALWAYS_VISIBLE } from "../../../values/wellKnownSet.js";
import { builtInPackages } from "../../builtins/builtIns.js";
import { createPackage } from "../../builtins/package/publish.js";
import { objectInfo } from "../../engine/calls.js";
import type { BlueprintDefinition, CallDefinition, PackageLoader } from "../../engine/definition.js";
import { fail, Failure, Incomplete, MissingCode } from "../../engine/failure.js";
import type { Frame } from "../../engine/kernel/frame.js";
import type { Kernel } from "../../engine/kernel/kernel.js";
import { ownedNodes } from "../../engine/kernel/workspace.js";
import { ALLOW_ALL } from "../../engine/rules.js";
import type { System } from "../../engine/system.js";
import type { LedgerCore } from "../../run/ledger.js";
import { inventAddress } from "../scratch/invent.js";
import type { Substitutes } from "../scratch/scratchLedger.js";
import {
  type Answer,
  hasRoomFor,
  keepBuckets,
  resultOf,
  type Returned,
  type SubstitutedCall,
} from "./answer.js";
import type { BoundMocks } from "./boundMocks.js";
import { instantiate, SUBSTITUTE, substituteBlueprint } from "./component.js";
import { admitDeclared } from "./declared.js";
import { type IdPolicy, withFreeMint } from "./freeMint.js";
import type { Mentions } from "./mentions.js";
import { aliasesOf, useReservation } from "./reservations.js";

/**
 * This component holds what unknown calls keep, and what a mock keeps if its target cannot hold resources.
 */
export const KEEPER: NodeId = inventAddress("GlobalGenericComponent", "the keeper of what calls keep");

const MODULES: ReadonlySet<BlueprintId> = new Set([
  PACKAGE.id,
  ...Object.values(MODULE_CALLS).map(({ id }) => id),
]);

/** What these calls return depends on state that is not known here. */
const ROYALTY_CLAIMS: ReadonlySet<string> = new Set([
  ROYALTY.calls.claim_royalties.name,
  PACKAGE.calls.PackageRoyalty_claim_royalties.name,
]);

/**
 * These failures mean that the fee ran out, which can happen in any code. A substitute never lacks a balance
 * of its own.
 */
const FEE_FAILURES: ReadonlySet<string> = new Set([
  "InsufficientBalance",
  "LoanRepaymentFailed",
  "LimitExceeded",
]);

/** What substitute code did in one run. */
export interface Log {
  readonly kernel?: Kernel;
  readonly answers: Answer[];
  /** The substitutes whose metadata, roles or royalties were used. */
  readonly administered: Set<NodeId>;
}

function newLog(kernel?: Kernel): Log {
  return { kernel, answers: [], administered: new Set() };
}

/** Ordinary blueprints that answer mocked calls and, in a what-if, every other call into missing code. */
export class SubstituteCode implements Substitutes {
  /**
   * What each unknown call of the transaction returns, in order. Without guesses, such a call fails as
   * missing code.
   */
  guesses: readonly (readonly Returned[])[] | undefined;
  /** The entities that were made up to run it. */
  private readonly entities = new Set<NodeId>();
  /** The log of the latest run that reached this code. */
  private log: Log = newLog();

  constructor(
    private readonly mentions: Mentions,
    private readonly mocks: BoundMocks,
    /** Whether all that the transaction calls gets a substitute, or only what is mocked. */
    private readonly coversAll: boolean,
  ) {
    for (const ids of mocks.resources.values()) for (const id of ids) mentions.ids.add(id);
    for (const { target, blueprint, name } of mocks.calls)
      if (blueprint) mentions.functionsOf({ package: target, name: blueprint }).add(name);
  }

  /** `run` must run one transaction. */
  record<T>(run: () => T): [T, Log] {
    this.log = newLog();
    return [run(), this.log];
  }

  create(core: LedgerCore, node: NodeId): boolean {
    const isMocked = this.mocks.calls.some(({ target }) => target === node);
    const isPackage = isEntity(node, "GlobalPackage");
    const isUnknown =
      this.coversAll &&
      this.mentions.targets.has(node) &&
      (isPackage || isEntity(node, "GlobalGenericComponent"));
    if (ALWAYS_VISIBLE.has(node) || !(isMocked || isUnknown || node === KEEPER)) return false;
    core.administer((system) => {
      if (!isPackage)
        return instantiate(system, SUBSTITUTE.id, system.reserveAddress(SUBSTITUTE.id, node).reservation);
      const owner = { kind: "Updatable", rule: ALLOW_ALL } as const;
      system.actAs(PACKAGE.id, (inner) =>
        createPackage(inner, [], { owner, reservation: inner.reserveAddress(PACKAGE.id, node).reservation }),
      );
    });
    this.entities.add(node);
    return true;
  }

  packages(onMint?: IdPolicy["onMint"]): PackageLoader {
    const policy = { named: this.mentions.ids, onMint };
    return (address, fields) => {
      const real = builtInPackages(address, fields);
      if (real)
        return new Map(
          Array.from(real, ([name, found]) => [name, this.adapted(withFreeMint(found, policy))]),
        );
      if (!this.isSubstituted(address)) return undefined;
      const blueprints =
        this.mentions.packages.get(address) ?? new Map([[SUBSTITUTE.id.name, new Set<string>()]]);
      return new Map(
        Array.from(blueprints, ([name, functions]) => [
          name,
          this.blueprint({ package: address, name }, functions),
        ]),
      );
    };
  }

  private isSubstituted(home: NodeId): boolean {
    const isMocked = this.mocks.calls.some(({ target }) => target === home) && !ALWAYS_VISIBLE.has(home);
    return home === SUBSTITUTE.id.package || this.entities.has(home) || isMocked;
  }

  private blueprint(id: BlueprintId, functions: ReadonlySet<string>): BlueprintDefinition {
    const definition = substituteBlueprint(id);
    const open = (name: string, receiver: CallDefinition["receiver"]): CallDefinition => ({
      receiver,
      access: PUBLIC,
      input: t.any.type,
      output: t.any.type,
      run: (system, args) => this.answer(system, name, args),
    });
    return {
      ...definition,
      calls: new Map([
        ...Array.from(functions, (name) => [name, open(name, "none")] as const),
        ...definition.calls,
      ]),
      fallback: (name) => open(name, "mutable"),
      roles: Object.fromEntries(Array.from(this.mentions.roles, (role) => [role, [OWNER_ROLE]])),
    };
  }

  /**
   * Wraps the calls of a real blueprint that may be mocked, or that may be aimed at a substitute's modules.
   */
  private adapted(definition: BlueprintDefinition): BlueprintDefinition {
    const isModule = MODULES.has(definition.id);
    const names = isModule ? definition.calls.keys() : this.mocks.calls.map(({ name }) => name);
    const adapted = [...names].flatMap((name): [string, CallDefinition][] => {
      const real = definition.calls.get(name);
      if (!real) return [];
      const run = (system: System, args: Value): Value => {
        if (this.mocks.find(callOf(system, name))) return this.answer(system, name, args, real);
        const { self } = system.actor;
        if (!isModule || !self || !this.isSubstitute(system, self)) return real.run(system, args);
        if (!this.guesses) throw new MissingCode(self);
        this.logOf(system).administered.add(self);
        return ROYALTY_CLAIMS.has(name) ? this.answer(system, name, args) : real.run(system, args);
      };
      return [
        [name, { ...real, run, isPure: real.isPure && !this.mocks.calls.some((call) => call.name === name) }],
      ];
    });
    return adapted.length > 0
      ? { ...definition, calls: new Map([...definition.calls, ...adapted]) }
      : definition;
  }

  private isSubstitute(system: System, node: NodeId): boolean {
    const { package: home } = objectInfo(system, node).blueprint;
    return this.entities.has(node) || this.entities.has(home) || home === SUBSTITUTE.id.package;
  }

  private logOf(system: System): Log {
    const { kernel } = system as Frame;
    if (this.log.kernel !== kernel) this.log = newLog(kernel);
    return this.log;
  }

  private answer(system: System, name: string, args: Value, real?: CallDefinition): Value {
    const call = callOf(system, name);
    const { answers } = this.logOf(system);
    const { events, stack } = (system as Frame).kernel;
    const [mock, isNested, eventCount] = [this.mocks.find(call), stack.length > 1, events.length];
    if (!mock && (!this.guesses || isNested)) throw new MissingCode(call.target);
    const { declarations } = this.mocks;
    const isOwnCall = !real && !ALWAYS_VISIBLE.has(system.actor.blueprint.package);
    const capacity = declarations && isOwnCall ? admitDeclared(system, call, args, declarations) : undefined;
    const keeper = mock && !call.blueprint && !real ? call.target : KEEPER;
    system.refer(keeper);
    const planned = mock
      ? this.mocks.returnsOf(mock, system, args)
      : (this.guesses?.[answers.filter(({ isMocked }) => !isMocked).length] ?? []);
    try {
      if (mock && !hasRoomFor({ capacity }, planned))
        fail("InvalidMock", "by the project's settings, its result cannot hold all of that");
      const [firstId] = this.mentions.ids;
      const reservations = ownedNodes(args).filter((node) => system.info(node).kind === "Reservation");
      const kept = keepBuckets(system, keeper, args);
      const created = reservations.map((node) =>
        useReservation(
          system,
          node,
          (home) => this.isSubstituted(home),
          firstId ? idTypeOf(firstId) : undefined,
        ),
      );
      const aliases = aliasesOf([...answers.flatMap((earlier) => earlier.created), ...created]);
      const returned = planned.map((item) =>
        "resource" in item ? { ...item, resource: aliases.get(item.resource) ?? item.resource } : item,
      );
      answers.push({ ...call, isMocked: mock !== undefined, isNested, kept, created, returned, capacity });
      const result = resultOf(
        system,
        keeper,
        returned,
        typeof real?.output === "object" ? real.output : undefined,
      );
      // The substitute's events are dropped, since the real code would not emit them.
      events.length = eventCount;
      return result;
    } catch (error) {
      if (!(error instanceof Failure) || error instanceof Incomplete || FEE_FAILURES.has(error.code))
        throw error;
      throw new Incomplete(
        "InvalidMock",
        (namer) =>
          `the mock of ${quote(name)} on ${namer(call.target)} cannot do as it says: ${error.explain(namer)}`,
      );
    }
  }
}

function callOf({ actor }: System, name: string): SubstitutedCall {
  return actor.self
    ? { target: actor.self, name }
    : { target: actor.blueprint.package, blueprint: actor.blueprint.name, name };
}
