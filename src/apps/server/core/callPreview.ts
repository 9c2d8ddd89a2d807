import * as v from "valibot";
import type { Instruction } from "../../../manifest/language/program.js";
import { decode } from "../../../sbor/decode.js";
import { MANIFEST } from "../../../sbor/flavour.js";
import { tupleValue, type Value } from "../../../sbor/value.js";
import { storedClock } from "../../../simulator/engine/clock.js";
import { fromHex } from "../../../values/bytes.js";
import { type EntityClass, entityFacts, type NodeId } from "../../../values/entity.js";
import type { Network } from "../../../values/network.js";
import type { LocalNode } from "../node.js";
import { invalidField } from "../request.js";
import { hex, readAddress } from "./fields.js";
import { ledgerSelector, preview } from "./preview.js";
import { intentOfCall } from "./previewIntent.js";

export const callPreviewRequest = v.object({
  at_ledger_state: ledgerSelector,
  target: v.variant("type", [
    v.object({ type: v.literal("Method"), component_address: v.string(), method_name: v.string() }),
    v.object({
      type: v.literal("Function"),
      package_address: v.string(),
      blueprint_name: v.string(),
      function_name: v.string(),
    }),
  ]),
  arguments: v.array(hex),
});

type Request = v.InferOutput<typeof callPreviewRequest>;

/** The node sets these in `transaction_callpreview.rs`. */
const FLAGS = { use_free_credit: true, assume_all_signature_proofs: true, skip_epoch_check: true };

export function callPreview(node: LocalNode, request: Request): object {
  const call = readCall(request, node.network);
  const { at_ledger_state, receipt } = preview(node, { ...request, flags: FLAGS }, (state) =>
    intentOfCall(call, node.network, storedClock(state).epoch),
  );
  const { status, output, error_message } = receipt;
  return { at_ledger_state, status, output: output?.[0], error_message };
}

function readCall({ target, arguments: given }: Request, network: Network): Instruction {
  const args = tupleValue(given.map(readArgument));
  const address = (kind: EntityClass, text: string): NodeId =>
    readAddress(
      `target.${kind}_address`,
      text,
      network,
      `a ${kind}`,
      (node) => entityFacts(node)?.class === kind,
    );
  return target.type === "Method"
    ? {
        kind: "CALL_METHOD",
        address: address("component", target.component_address),
        method: target.method_name,
        args,
      }
    : {
        kind: "CALL_FUNCTION",
        package: address("package", target.package_address),
        blueprint: target.blueprint_name,
        function: target.function_name,
        args,
      };
}

function readArgument(text: string, index: number): Value {
  const { value, problem } = decode(fromHex(text), MANIFEST);
  if (!value) throw invalidField(`arguments[${index}]`, `this is no value in manifest SBOR: ${problem}`);
  return value;
}
