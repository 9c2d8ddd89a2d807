import { withoutIgnored } from "../../../manifest/check/config/ignore.js";
import {
  depositNeedsSignature,
  isPlainDeposit,
} from "../../../manifest/check/rules/depositNeedsSignature.js";
import type { Diagnostic } from "../../../manifest/syntax/diagnostic.js";
import { parse } from "../../../manifest/syntax/parse.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { printable } from "../../../values/text.js";
import type { Source } from "../../run/assembly.js";
import type { EntityNames } from "../../run/bindings.js";
import type { Assumption } from "./assumptions.js";

/** Adds the checker's warning wherever the run took it for granted that a mere recipient signs. */
export function warnOfSigningRecipients(
  source: Source,
  assumptions: readonly Assumption[],
  names: EntityNames,
): Source {
  const { manifest, old, text } = source;
  const assumed = new Set(assumptions.map(({ signer }) => signer));
  const recipients = new Map<number, NodeId>();
  for (const node of manifest.instructions) {
    if (node.kind !== "CALL_METHOD" || node.address.kind !== "Address" || node.method.kind !== "String")
      continue;
    if (isPlainDeposit(node.method.value) && assumed.has(node.address.value))
      recipients.set(node.method.span.start, node.address.value);
  }
  if (recipients.size === 0) return source;
  const { code } = depositNeedsSignature;
  const found = depositNeedsSignature.find({ manifest }).flatMap((finding): Diagnostic[] => {
    const account = recipients.get(finding.span.start);
    if (account === undefined) return [];
    const address = formatAddress(account, manifest.network);
    const message = finding.message.replace(address, () => printable(names.get(account) ?? address));
    return [{ ...finding, code, severity: "warning", message }];
  });
  if (found.length === 0) return source;
  const kept = withoutIgnored(old ? old.traceBack(found) : found, parse(text).tree);
  return { ...source, warnings: [...source.warnings, ...kept.filter((warning) => warning.code === code)] };
}
