import { ACCOUNT } from "../../../native/account.js";
import { CONSENSUS } from "../../../native/consensus.js";
import { FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import type { BlueprintId } from "../../../native/signature.js";
import * as t from "../../../sbor/codec.js";
import { ANY } from "../../../sbor/data/plain.js";
import type { Type } from "../../../sbor/type.js";
import type { Value } from "../../../sbor/value.js";
import { globalAddress, packageAddress, resourceAddress } from "../../../sbor/wellKnownTypes.js";
import { isAccount } from "../../../values/entity.js";
import { toDecimal } from "../../../values/exact.js";
import { printable, quote } from "../../../values/text.js";
import { CONSENSUS_MANAGER, XRD } from "../../../values/wellKnown.js";
import { call, objectInfo } from "../../engine/calls.js";
import { burnBucket, resourceOf } from "../../engine/containers.js";
import { fail } from "../../engine/failure.js";
import type { TypeRef } from "../../engine/system.js";
import type { Context, Declaration, WritingContext } from "../context.js";
import { checkedType, type DeclaredBlueprint } from "../declared.js";
import { bucketNode, newVault, treasuryHandle } from "./containers.js";
import { createAuthority, createCollection, createToken } from "./create.js";
import { toAccessRule, withAuthority } from "./rules.js";
import type { Session } from "./session.js";

// The members that all contexts share. A view has them all at run time, and the kernel refuses its writes.

const logLevel = t.choice("Level", ["error", "warn", "info", "debug", "trace"]);

interface Outgoing {
  readonly blueprint: BlueprintId;
  readonly name: string;
  readonly args: unknown;
  readonly returns: unknown;
}

function known(type: TypeRef | undefined): Type {
  return typeof type === "object" ? type : ANY;
}

function send(
  session: Session,
  { blueprint, name, args = [], returns }: Outgoing,
  invoke: (args: Value) => Value,
): unknown {
  const signature = session.system.signature(blueprint, session.read(name, t.string, "the name of the call"));
  if (!Array.isArray(args)) throw new TypeError(`the arguments of ${name} must be in a list`);
  const result = invoke(
    session.settle(session.encode(args, known(signature?.input), `the arguments of ${name}`)),
  );
  if (returns === undefined) return session.decode(result, known(signature?.output));
  const type = checkedType(returns, `What ${name} returns`);
  const problem = session.system.mismatch(result, type);
  if (problem)
    fail(
      "BlueprintPayloadValidationError",
      `${printable(name)} did not return what ${session.subject} expects: ${problem}`,
    );
  return session.decode(result, type);
}

function reading(session: Session): Omit<Context, "address"> {
  const { system } = session;
  return {
    package: session.address(system.actor.blueprint.package),
    xrd: session.address(XRD),
    balanceOf(holder, resource) {
      const node = session.read(holder, globalAddress, "the holder");
      const resource_address = session.read(resource, resourceAddress, "the resource");
      return toDecimal(
        isAccount(node)
          ? call(system, node, ACCOUNT.calls.balance, { resource_address })
          : system.holdings(node, resource_address),
      );
    },
    call(address, name, args, returns) {
      const node = session.read(address, globalAddress, "the address to call");
      const { blueprint } = objectInfo(system, node);
      return send(session, { blueprint, name, args, returns }, (input) =>
        system.callMethod(node, "Main", name, input),
      );
    },
    callFunction(home, blueprintName, name, args, returns) {
      const blueprint = {
        package: session.read(home, packageAddress, "the package to call"),
        name: session.read(blueprintName, t.string, "the blueprint to call"),
      };
      return send(session, { blueprint, name, args, returns }, (input) =>
        system.callFunction(blueprint, name, input),
      );
    },
    require: (rule) => system.assertRule(toAccessRule(session, rule, "the rule"), "self"),
    now: () =>
      Number(call(system, CONSENSUS_MANAGER, CONSENSUS.calls.get_current_time, { precision: "Second" })),
    epoch: () => Number(call(system, CONSENSUS_MANAGER, CONSENSUS.calls.get_current_epoch, {})),
    random(count) {
      if (!Number.isSafeInteger(count) || count < 1)
        fail(
          "BlueprintPayloadValidationError",
          `${session.subject} must give random a whole number from 1 up`,
        );
      return Number(BigInt(`0x${system.generateRuid()}`) % BigInt(count));
    },
    log: (message, level = "info") =>
      system.log(session.read(level, logLevel, "the level"), session.read(message, t.string, "the message")),
  };
}

export type Abilities = Omit<WritingContext<Declaration>, "address" | "actions">;

export function abilities(session: Session, { name: owner, events }: DeclaredBlueprint): Abilities {
  const { system } = session;
  return {
    ...reading(session),
    treasury: treasuryHandle(session),
    emit(name, fields) {
      const type =
        events.get(name) ?? fail("BlueprintPayloadDoesNotExist", `${owner} declares no event ${quote(name)}`);
      system.emit(name, session.encode(fields, type, name));
    },
    createVault: (contents) => session.handle(newVault(session, contents)),
    createToken: (options) => createToken(session, options) as never,
    createCollection: (data, options) => createCollection(session, data, options) as never,
    createAuthority: (metadata) => session.handle(createAuthority(session, metadata)),
    mint(resource, amount) {
      const node = session.read(resource, resourceAddress, "the resource to mint");
      const args = { amount: session.read(amount, t.decimal, "the amount to mint") };
      return session.handle(
        withAuthority(session, node, "minter", () => call(system, node, FUNGIBLE_RESOURCE.calls.mint, args)),
      );
    },
    burn(bucket) {
      const node = bucketNode(session, bucket);
      withAuthority(session, resourceOf(system, node), "burner", () => burnBucket(system, node));
    },
  };
}
