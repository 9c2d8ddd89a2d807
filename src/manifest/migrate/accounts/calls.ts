import { excerpt } from "../../../values/text.js";
import type { InstructionSyntax, ValueSyntax } from "../../syntax/tree.js";
import { isSpread, nameOf } from "../../syntax/values.js";
import type { Analysis } from "../analysis.js";
import type { Context } from "../context.js";
import { addressText, contentOf, type Form, type Role, shapeOf } from "../operands.js";
import { impliedDrops, spendingProof } from "../proofs.js";
import { compose, reshape, sequence } from "../reshape.js";
import { type Rope, standingFor } from "../rope.js";
import { mayBeWithin, readsAsBefore } from "../sourceDialect.js";
import { migrateValue } from "../values/value.js";
import { ALL_RESOURCES, type Call, callOf, type Match, matchMethod } from "./methods.js";
import { FAUCET_METHOD } from "./receivers.js";

interface Site extends Call {
  readonly context: Context;
  readonly analysis: Analysis;
  readonly instruction: InstructionSyntax;
}

const PROOF_OF_IDS: Form = ["create_proof_of_non_fungibles", "resource", "ids"];
const OLD_PREFERENCES = ["Neither", "Allowed", "Disallowed"];

/** Rewrites a call on an account or the faucet, and any call that takes all resources. */
export function migrateCall(
  context: Context,
  instruction: InstructionSyntax,
  analysis: Analysis,
): Rope | undefined {
  const call = callOf(instruction);
  if (!call) return undefined;
  const site = { ...call, context, analysis, instruction };
  if (instruction.name.text === ALL_RESOURCES) return migrateSweep(site);
  const { kind } = analysis.receiver(call.receiver);
  if (kind === "faucet") return migrateFree(site);
  const match = kind === "component" ? undefined : matchMethod(call, context.target);
  if (!match || (match.form === match.method[context.target] && !isOpenDeposit(site))) return undefined;
  if (kind === "account") return migrateMethod(site, match);
  const message = `This is left as a call on a component, though an account's "${call.name.value}" has changed`;
  context.report("possible-account", call.name.span, message, {
    hint: "If it is an account, say so in the original: map its address, or put `account` in its placeholder's name.",
  });
  return undefined;
}

function migrateMethod(site: Site, match: Match): Rope | undefined {
  const { context, analysis, name, args } = site;
  const { method, form, operands } = match;
  if (isOpenDeposit(site))
    return tryDeposit(
      site,
      args.map((arg) => migrateValue(context, arg)),
    );
  if (form[0] === "configure_resource_deposit_rule") return migratePreference(site, match);
  let wanted = method[context.target];
  // A bare placeholder may already hold the arguments that seem to be missing.
  if (!wanted || (wanted[0] === form[0] && wanted.length > form.length && args.some(isSpread)))
    return undefined;
  if (operands.signature && !analysis.handles.signatures.has(operands.signature))
    context.report(
      "cannot-migrate",
      operands.signature.span,
      "This is not the signature badge or a clone of it",
    );
  if (/_by_/.test(form[0]) && form[1] === "resource" && !mayBeWithin(context, "0.9", "0.9"))
    context.report("corrected-slip", name.span, `Before 0.9, "${form[0]}" took the resource last`);
  if (wanted[0] === "create_proof_of_amount") {
    const isFungible = analysis.isFungible(operands.resource);
    if (isFungible === false) wanted = PROOF_OF_IDS;
    else if (isFungible === undefined && analysis.isNamedNonFungible(operands.resource)) {
      wanted = PROOF_OF_IDS;
      const { span } = operands.resource ?? name;
      context.report(
        "assumed-value",
        span,
        "This resource is taken for a non-fungible, because of its name",
        {
          hint: 'If it is fungible, call "create_proof_of_amount" with the amount.',
        },
      );
    } else if (isFungible === undefined)
      context.report("changed-behaviour", name.span, "Only a fungible resource can now be proved by amount", {
        hint: `If this one is non-fungible, call "${PROOF_OF_IDS[0]}" with its ids.`,
      });
  }
  const supply = (role: Role): Rope | string =>
    operands[role] ? migrateValue(context, operands[role]) : missingArgument(site, role, operands.resource);
  const call = rewritten(site, wanted[0], shapeOf(wanted).map(supply));
  if (!operands.proof) return call;
  const spent = context.placeholder("withdrawal_auth").slice(2, -1);
  return spendingProof(context, site.instruction, call, operands.proof, spent);
}

function missingArgument({ context, name }: Site, role: Role, resource: ValueSyntax | undefined): string {
  if (role === "choice") return "None";
  const stem = /^\W+(\w+?)(?:_(?:resource|address))*\W+$/i.exec(addressText(resource) ?? "")?.[1];
  const verb = name.value.includes("proof") ? "proof" : "withdraw";
  const placeholder = context.placeholder(`${stem?.toLowerCase() ?? verb}_${role}`);
  const gone = name.value.endsWith("_by_amount") ? "a non-fungible by amount" : "a whole balance";
  const message = `An account can no longer ${verb === "proof" ? "prove" : verb} ${gone}, so ${placeholder} stands for the ${role}`;
  context.report("needs-value", name.span, message);
  return role === "ids" ? `Array<NonFungibleLocalId>(${placeholder})` : `Decimal("${placeholder}")`;
}

/** Whether this is a deposit that anyone could once make, and that may lack the owner's signature today. */
function isOpenDeposit({ context, analysis, instruction, name, receiver }: Site): boolean {
  if (context.target !== "latest" || !/^deposit(_batch)?$/.test(name.value)) return false;
  return readsAsBefore(context, "0.10") && !analysis.hasSignature(receiver, instruction);
}

function tryDeposit(site: Site, args: readonly (Rope | string)[]): Rope {
  const { context, name } = site;
  const open = `try_${name.value}_or_abort`;
  const message = `"${name.value}" now needs the owner's signature, so it becomes "${open}", which obeys the account's deposit rules`;
  context.report("changed-behaviour", name.span, message);
  return rewritten(site, open, [...args, "None"]);
}

function migratePreference(site: Site, { operands: { resource, choice } }: Match): Rope | undefined {
  const { context, instruction } = site;
  const variant = choice?.kind === "constructor" ? choice.types?.items[0] : undefined;
  const rule =
    variant?.kind === "integer" ? OLD_PREFERENCES[Number(variant.value)] : nameOf(variant).split("::")[1];
  if (!resource || !choice || rule === undefined || !OLD_PREFERENCES.includes(rule)) {
    context.report(
      "cannot-migrate",
      instruction.span,
      "The deposit rules were renumbered, and this one is not known",
    );
    return undefined;
  }
  const address = migrateValue(context, resource);
  if (rule === "Neither") return rewritten(site, "remove_resource_preference", [address]);
  const preference = standingFor(choice.span, `Enum<ResourcePreference::${rule}>()`);
  return rewritten(site, "set_resource_preference", [address, preference]);
}

function migrateFree(site: Site): Rope | undefined {
  const { context, name, args } = site;
  const isLatest = context.target === "latest";
  if (!FAUCET_METHOD.test(name.value) || args.length > (name.value === "free" ? 0 : 1)) return undefined;
  const isChanged = isLatest ? name.value === "free_xrd" : args.length > 0;
  if (isChanged || (isLatest && readsAsBefore(context, "0.9"))) {
    const message = `The faucet pays ${isLatest ? "10,000" : "1,000,000"} XRD, whatever it paid here before`;
    context.report("changed-behaviour", name.span, message);
  }
  return isChanged ? rewritten(site, isLatest ? "free" : "free_xrd", []) : undefined;
}

/** CALL_METHOD_WITH_ALL_RESOURCES took the live buckets as well as the worktop. */
function migrateSweep(site: Site): Rope | undefined {
  const { context, analysis, instruction, name, receiver, args } = site;
  const { text } = context;
  if (args.length > 0) {
    context.report("cannot-migrate", instruction.span, `${ALL_RESOURCES} never took arguments`);
    return undefined;
  }
  const isImplied = readsAsBefore(context, "0.5") && !analysis.followsDrop(instruction);
  const drops = isImplied ? impliedDrops(context, instruction, analysis) : [];
  if (context.target === "0.5") {
    const kept = instruction.operands.map((operand) => migrateValue(context, operand));
    return sequence(text, instruction, [...drops, reshape(text, instruction, ALL_RESOURCES, kept)]);
  }
  if (analysis.handles.doubtfulSweeps.has(instruction)) {
    const message =
      "This takes every bucket that is left, and a placeholder's instructions may have used some";
    context.report("cannot-migrate", instruction.name.span, message);
    return undefined;
  }
  const returns = (analysis.handles.swept.get(instruction) ?? []).map(({ start, end }) =>
    compose(text, instruction, "RETURN_TO_WORKTOP", [`Bucket(${text.slice(start, end)})`]),
  );
  const worktop = ['Expression("ENTIRE_WORKTOP")'];
  const { kind } = analysis.receiver(receiver);
  const isSigned = analysis.hasSignature(receiver, instruction);
  const isOpen = kind === "account" && name.value === "deposit_batch" && !isSigned;
  const call = isOpen ? tryDeposit(site, worktop) : rewritten(site, name.value, worktop);
  return sequence(text, instruction, [...drops, ...returns, call]);
}

function rewritten(site: Site, method: string, args: readonly (Rope | string)[]): Rope {
  const { context, analysis, instruction, receiver, name } = site;
  const { kind, reason } = analysis.receiver(receiver);
  if (reason !== undefined) {
    const who = excerpt(addressText(receiver) ?? "");
    const message = `${who} is taken for ${kind === "faucet" ? "the faucet" : "an account"}, because ${reason}`;
    context.report("assumed-account", (contentOf(receiver) ?? receiver).span, message);
  }
  const called = method === name.value ? [name.span] : standingFor(name.span, `"${method}"`);
  return reshape(context.text, instruction, "CALL_METHOD", [
    migrateValue(context, receiver),
    called,
    ...args,
  ]);
}
