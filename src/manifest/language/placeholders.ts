import type { ValueNode } from "./ast.js";
import { fitsKind } from "./misfits.js";
import { isSpreadNode } from "./typedWalk.js";
import { ACCOUNT } from "../../native/account.js";
import { TEST_FAUCET } from "../../native/faucet.js";
import { FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE } from "../../native/resource.js";
import { type BlueprintInterface, callNamed, parametersOf } from "../../native/signature.js";
import type { Type } from "../../sbor/type.js";
import { hintOf, type Role } from "./nameHints.js";

export interface MethodCall {
  readonly method: string;
  readonly args: readonly ValueNode[];
}

/** Native methods whose names any component might have too. */
const COMMON_NAMES = /^(deposit|withdraw|burn|balance|mint|lock_fee|get_total_supply)$/;

/** Whether a blueprint has a method of this name, with parameters of these kinds. */
export function fits(blueprint: BlueprintInterface, { method, args }: MethodCall): boolean {
  const call = callNamed(blueprint, method);
  if (!call || call.receiver === "none") return false;
  if (args.some(isSpreadNode)) return true;
  const { fields } = parametersOf(call);
  return args.length === fields.length && args.every((node, index) => fitsKind(node, fields[index] as Type));
}

/** What a placeholder is, to judge by the methods that are called on it. */
export function roleOfCallee(name: string, calls: readonly MethodCall[]): Role {
  const hint = hintOf(name);
  const allFit = (blueprint: BlueprintInterface): boolean => calls.every((call) => fits(blueprint, call));
  const isTelling = (blueprint: BlueprintInterface): boolean =>
    calls.some((call) => !COMMON_NAMES.test(call.method) && fits(blueprint, call));
  if (hint === "faucet" && allFit(TEST_FAUCET)) return "faucet";
  // One wrong call does not turn an account into a component: that would hide the mistake.
  if (isTelling(ACCOUNT) || hint === "account") return "account";
  if (isTelling(NON_FUNGIBLE_RESOURCE)) return "resource";
  if (hint === "component") return "component";
  const mayBeResource = allFit(FUNGIBLE_RESOURCE) || allFit(NON_FUNGIBLE_RESOURCE);
  if (mayBeResource && (hint === "resource" || hint === "xrd")) return "resource";
  const withdraws = calls.some((call) => call.method === "withdraw" && fits(ACCOUNT, call));
  return allFit(ACCOUNT) || (withdraws && calls.every(({ method }) => callNamed(ACCOUNT, method)))
    ? "account"
    : "component";
}

/** The built-in that one call on a placeholder with this role is likely to be aimed at. */
export function likelyBlueprint(role: Role | undefined, call: MethodCall): BlueprintInterface | undefined {
  // Only accounts have these, so the name tells even where the arguments are wrong.
  if (role === "account" || (call.method.startsWith("try_deposit_") && callNamed(ACCOUNT, call.method)))
    return ACCOUNT;
  if (role === "faucet") return TEST_FAUCET;
  if (role !== "resource") return undefined;
  return [FUNGIBLE_RESOURCE, NON_FUNGIBLE_RESOURCE].find((blueprint) => fits(blueprint, call));
}
