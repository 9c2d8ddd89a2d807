import { ACCESS_CONTROLLER } from "../../native/accessController.js";
import { ACCOUNT } from "../../native/account.js";
import { VALIDATOR } from "../../native/consensus.js";
import { TEST_FAUCET } from "../../native/faucet.js";
import { IDENTITY } from "../../native/identity.js";
import { ACCOUNT_LOCKER } from "../../native/locker.js";
import { MULTI_RESOURCE_POOL, ONE_RESOURCE_POOL, TWO_RESOURCE_POOL } from "../../native/pools.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import { type BlueprintInterface, type Callable, callNamed, parametersOf } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import {
  ACCOUNT_METHODS,
  type CalledEntity,
  type Evidence,
  evidenceOf,
  judgeAccount,
} from "./accountEvidence.js";
import type { ValueNode } from "./ast.js";
import { fitsKind } from "./mismatches.js";
import { type Hint, hintOf, wordsOf } from "./nameHints.js";
import { didYouMean } from "./suggest.js";
import { isSpreadNode } from "./typedWalk.js";

/** What an address placeholder stands for. A `component` is code that is not known. */
export type Role = Exclude<Hint, "pool"> | (typeof POOLS)[number];

export interface MethodCall {
  readonly method: string;
  readonly args: readonly ValueNode[];
}

/** All that a manifest does with one placeholder as the receiver of methods. */
export interface Receiver {
  readonly name: string;
  readonly calls: MethodCall[];
  /** The resources that are expected on the worktop straight after its calls. */
  readonly returned: Set<string>;
}

const POOLS = ["oneResourcePool", "twoResourcePool", "multiResourcePool"] as const;

/** The blueprints that an entity with each role may have. */
export const BLUEPRINTS: Readonly<Record<Role, readonly BlueprintInterface[]>> = {
  account: [ACCOUNT],
  identity: [IDENTITY],
  faucet: [TEST_FAUCET],
  xrd: [FUNGIBLE_RESOURCE],
  resource: [FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE],
  validator: [VALIDATOR],
  oneResourcePool: [ONE_RESOURCE_POOL],
  twoResourcePool: [TWO_RESOURCE_POOL],
  multiResourcePool: [MULTI_RESOURCE_POOL],
  locker: [ACCOUNT_LOCKER],
  accessController: [ACCESS_CONTROLLER],
  package: [],
  vault: [],
  component: [],
};

/** Methods of the built-ins other than the account whose names a dApp is unlikely to use. */
const EXCLUSIVE_NAMES =
  /^protected_|_stake_(units?|xrd|unit_supply)|delegated_stake|_as_owner$|protocol_update|recovery|primary_role|badge_withdraw|non_fungible|_ruid$|_empty_|^get_resource_type$|^amount_for_withdrawal$/;

export function takesArguments(callable: Callable, args: readonly ValueNode[]): boolean {
  if (args.some(isSpreadNode)) return true;
  const { fields } = parametersOf(callable);
  return args.length === fields.length && args.every((node, index) => fitsKind(node, fields[index] as Type));
}

/** Whether a blueprint has a method of this name, with parameters of these kinds. */
export function fits(blueprint: BlueprintInterface, { method, args }: MethodCall): boolean {
  const callable = callNamed(blueprint, method);
  return callable !== undefined && callable.receiver !== "none" && takesArguments(callable, args);
}

export function accountEvidence({ name, calls }: Receiver): CalledEntity {
  const weigh = (call: MethodCall): Evidence => {
    if (fits(ACCOUNT, call)) return call.method === "withdraw" ? "withdrawal" : evidenceOf(call.method, true);
    const evidence = evidenceOf(call.method, false);
    const takingThese = ACCOUNT_METHODS.filter((method) => fits(ACCOUNT, { ...call, method }));
    return evidence === "mistaken" && didYouMean(call.method, takingThese) ? "misspelt" : evidence;
  };
  return { name, evidence: calls.map(weigh) };
}

/** What a placeholder is, to judge by its name and the methods that are called on it. */
export function roleOfReceiver(receiver: Receiver, hasUser: boolean): Role {
  const { name, calls } = receiver;
  const hint = hintOf(name);
  const allFit = (role: Role): boolean =>
    BLUEPRINTS[role].some((blueprint) => calls.every((call) => fits(blueprint, call)));
  // A pool's kind shows only in its calls.
  const named = hint === "pool" ? (calls.length > 0 ? poolsFor(receiver) : []) : hint ? [hint] : [];
  const suggested = named.find(allFit);
  if (suggested) return suggested;
  if (calls.length === 0) return hint === "package" ? hint : "component";
  if (judgeAccount(accountEvidence(receiver), hasUser).kind === "account") return "account";
  if (!calls.some(({ method }) => EXCLUSIVE_NAMES.test(method))) return "component";
  const others: Role[] = ["resource", "validator", "locker", "accessController", ...poolsFor(receiver)];
  return others.find(allFit) ?? "component";
}

/** The kinds of pool, the likeliest first. */
function poolsFor({ name, returned }: Receiver): Role[] {
  const words = wordsOf(name);
  const stated = ["one", "two", "multi"].findIndex((word) => words.includes(word));
  const likeliest = stated >= 0 ? stated : Math.min(Math.max(returned.size - 1, 0), POOLS.length - 1);
  return [...POOLS.slice(likeliest), ...POOLS.slice(0, likeliest)];
}

/** The built-in that one call on a placeholder with this role is likely to be aimed at. */
export function likelyBlueprint(role: Role, call: MethodCall): BlueprintInterface | undefined {
  if (role === "resource" || role === "xrd") return BLUEPRINTS.resource.find((each) => fits(each, call));
  return BLUEPRINTS[role][0];
}
