import type { Draft } from "../../../manifest/builder/draft.js";
import { hasErrors } from "../../../manifest/syntax/diagnostic.js";
import { applyEdits } from "../../../manifest/syntax/edits.js";
import { parse } from "../../../manifest/syntax/parse.js";
import { addMethodCall, depositAll, prove, withdraw } from "../../../simulator/setup/calls/accountCalls.js";
import { addCall } from "../../../simulator/setup/calls/arguments.js";
import { type Callee, findFunction, findMethod } from "../../../simulator/setup/calls/callee.js";
import { type Holding, parseEntity, parseHolding } from "../../../simulator/setup/calls/words.js";
import type { Placement } from "../../../simulator/setup/placement.js";
import { parseDecimal } from "../../../values/decimal.js";
import type { EntityClass, NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt, printable } from "../../../values/text.js";
import { displayPath, readBytes, readSource } from "../files.js";
import { printLine } from "../output.js";
import { readVariables } from "../variables.js";
import { type Action, chosenAddress, operand, type Report, type SimFlags } from "./action.js";
import type { Session } from "./session.js";
import { commit, newDraft, send } from "./transact.js";

/** This is the pattern in `radix-clis/src/resim/cmd_run.rs`. */
const PLACEHOLDER = /\$\{(.+?)\}/g;

function entity(name: string, text: string | undefined, kind: EntityClass): NodeId {
  return operand(name, text, (address) => parseEntity(address, SIMULATOR, [kind]));
}

function holding(verb: string, text: string): Holding {
  const { value, problem } = parseHolding(text, SIMULATOR);
  if (value) return value;
  throw new OptionError(`Cannot ${verb} ${excerpt(text)}: ${problem}.`);
}

/**
 * Makes the proofs of `--proofs`, does the work, and deposits what is left in the recipient or the default
 * account.
 */
function act(
  session: Session,
  flags: SimFlags,
  work: (draft: Draft, account: NodeId) => unknown,
  { recipient, placement }: { recipient?: NodeId; placement?: Placement } = {},
): Report {
  const account = session.account();
  const draft = newDraft();
  for (const proof of flags.proofs ?? []) prove(draft, account, holding("make a proof of", proof));
  work(draft, account);
  depositAll(draft, recipient ?? account);
  return send(session, draft, flags, placement);
}

export const mint: Action = (session, [quantity, address], flags) => {
  const amount = operand("amount", quantity, parseDecimal);
  const resource = entity("resource", address, "resource");
  return act(session, flags, (draft) =>
    addMethodCall(draft, resource, "mint", { kind: "Decimal", value: amount }),
  );
};

export const transfer: Action = (session, [what = "", address], flags) => {
  const recipient = entity("recipient", address, "component");
  return act(session, flags, (draft, account) => withdraw(draft, account, holding("transfer", what)), {
    recipient,
  });
};

function call(
  session: Session,
  callee: Callee,
  words: readonly string[],
  flags: SimFlags,
  placement?: Placement,
): Report {
  return act(session, flags, (draft, account) => addCall(draft, callee, words, account), { placement });
}

export const callFunction: Action = (session, [address, blueprint = "", name = "", ...words], flags) => {
  const id = { package: entity("package", address, "package"), name: blueprint };
  const place = chosenAddress(flags);
  return call(
    session,
    session.core.read((reader) => findFunction(reader, id, name, SIMULATOR)),
    words,
    flags,
    place === undefined ? undefined : { blueprint: id, address: place },
  );
};

export const callMethod: Action = (session, [address, name = "", ...words], flags) => {
  const node = operand("component", address, (text) =>
    parseEntity(text, SIMULATOR, ["component", "resource", "package"]),
  );
  return call(
    session,
    session.core.read((reader) => findMethod(reader, node, name, SIMULATOR, words.length)),
    words,
    flags,
  );
};

export const runManifest: Action = async (session, [path = ""], flags) => {
  const { text } = await readSource(path);
  const environment = readVariables({}, process.env);
  const unset = new Set<string>();
  const variables = (name: string): string => {
    const value = environment(name);
    if (value === undefined) unset.add(name);
    return value ?? "";
  };
  const { kind, network = SIMULATOR } = flags;
  const report = commit(
    session,
    { text: withInstructions(text, variables), kind, network, variables, blobs: flags.blobs?.map(readBytes) },
    displayPath(path),
    flags,
  );
  for (const name of unset)
    printLine(printable(`warning: \${${name}} is not exported, so it was left empty.`), process.stderr);
  return report;
};

/**
 * Puts in the text of each variable that stands for instructions, as resim does. The other placeholders are left
 * to be bound as values, unless the text is no manifest until they are filled in.
 */
function withInstructions(text: string, variables: (name: string) => string): string {
  if (!text.includes("${")) return text;
  // resim makes one pass, so a placeholder in a variable's text is not filled in.
  const fill = (part: string): string =>
    part.replace(PLACEHOLDER, (_, name: string) => variables(name.trim()).replaceAll("${", "\\u0024{"));
  const { tree, diagnostics } = parse(text);
  if (hasErrors(diagnostics)) return fill(text);
  const edits = tree.instructions
    .filter(({ placeholder }) => placeholder !== undefined)
    .map(({ name }) => ({ span: name.span, text: fill(name.text) }));
  return applyEdits(text, edits);
}
