import type { Callee } from "../../language/callees.js";
import { parametersOf } from "../../../native/signature.js";
import { isSpreadNode } from "../../language/typedWalk.js";
import { amountProblem } from "../resources.js";
import type { Finding } from "../rule.js";

/** Each of their calls withdraws, locks, proves, burns or mints its `amount`. */
const MOVE_THEIR_AMOUNT: ReadonlySet<string> = new Set(["Account", "FungibleResourceManager"]);

/** An `amount` that no vault or bucket can give, in a call whose arguments fit their types. */
export function impossibleAmount({ instruction: { args }, blueprint, callable }: Callee): Finding[] {
  if (!MOVE_THEIR_AMOUNT.has(blueprint.id.name) || args.some(isSpreadNode)) return [];
  const { fieldNames } = parametersOf(callable);
  const [amount, resource] = ["amount", "resource_address"].map(
    (name) => args[fieldNames?.indexOf(name) ?? -1],
  );
  if (amount?.kind !== "Decimal") return [];
  const message = amountProblem(amount.value, resource?.kind === "Address" ? resource : undefined);
  return message ? [{ span: amount.span, message }] : [];
}
