import { ACCOUNT_PACKAGE } from "../../../values/wellKnown.js";
import { oldSchemaArgument } from "../../dialect/operands.js";
import type { InstructionSyntax } from "../../syntax/tree.js";
import { nameOf } from "../../syntax/values.js";
import type { Context } from "../context.js";
import { type Rope, standingFor } from "../rope.js";
import { readsAsBefore } from "../sourceDialect.js";
import { type Operand, stringOf, wrappedString } from "../values/shapes.js";
import { migrateValue } from "../values/value.js";
import {
  readOldAddress,
  SYSTEM_PACKAGE_0_4,
  UTILITY_PACKAGE_0_5,
  wellKnownNode,
} from "../values/wellKnown.js";
import {
  addReservation,
  callWithProposal,
  createAccessController,
  createAccount,
  createFundedAccount,
  createIdentity,
  createValidator,
} from "./entities.js";
import { setMetadata } from "./metadata.js";
import { publish, republish, setComponentRoyalties } from "./packages.js";
import { createFungible, createNonFungible, createResource, withCurrentSchema } from "./resources.js";
import { mintAmount, mintNatively, mintNonFungible, mintRandom, recall } from "./supply.js";
import { REWRITES_TO_05 } from "./to05.js";
import { gone, renameTo, type Rewrite, type Site, write } from "./write.js";

const ROLE_METHODS: ReadonlyMap<string | undefined, string> = new Map([
  ["set_role", "set"],
  ["get_role", "get"],
  ["set_owner_role", "set_owner"],
  ["lock_owner_role", "lock_owner"],
]);

const burn = renameTo("BURN_RESOURCE");
const noNativeCalls = gone("Native calls no longer exist, and no instruction does what this one did");

/** The key is an instruction's name, `Blueprint::function`, or `.method` for a native method. */
const REWRITES: ReadonlyMap<string, Rewrite> = new Map<string, Rewrite>([
  ["System::new_resource", (site) => createResource(site, true)],
  ["SysUtils::new_resource", (site) => createResource(site, true)],
  ["CREATE_RESOURCE", createResource],
  ["ResourceManager::create", createResource],
  ["ResourceManager::create_with_owner", createResource],
  ...["", "_WITH_OWNER", "_WITH_INITIAL_SUPPLY"].flatMap((form): [string, Rewrite][] => [
    [`CREATE_FUNGIBLE_RESOURCE${form}`, createFungible],
    [`CREATE_NON_FUNGIBLE_RESOURCE${form}`, createNonFungible],
  ]),
  ["CALL_FUNCTION", (site) => withCurrentSchema(site, oldSchemaArgument(site.args))],
  ["System::mint", mintAmount],
  ["SysUtils::mint", mintAmount],
  [".mint", mintNatively],
  ["MINT_NON_FUNGIBLE", mintNonFungible],
  ["MINT_UUID_NON_FUNGIBLE", mintRandom],
  ["System::burn", burn],
  ["SysUtils::burn", burn],
  ["BURN_BUCKET", burn],
  ["ResourceManager::burn_bucket", burn],
  [".burn", (site) => burn({ ...site, args: site.args.slice(-1) })],
  ["RECALL_RESOURCE", recall],
  ["SET_METADATA", setMetadata],
  ["CALL_ACCESS_RULES_METHOD", callRoleAssignment],
  [
    "SET_METHOD_ACCESS_RULE",
    gone("A method no longer has a rule of its own", "Use SET_ROLE on the role that guards it."),
  ],
  [
    "ASSERT_ACCESS_RULE",
    gone(
      "A manifest can no longer assert an access rule",
      "Create a proof from the auth zone to demand a badge.",
    ),
  ],
  ["CLAIM_PACKAGE_ROYALTY", renameTo("CLAIM_PACKAGE_ROYALTIES")],
  [".claim_royalty", renameTo("CLAIM_PACKAGE_ROYALTIES")],
  ["CLAIM_COMPONENT_ROYALTY", renameTo("CLAIM_COMPONENT_ROYALTIES")],
  ["SET_COMPONENT_ROYALTY_CONFIG", setComponentRoyalties],
  [
    "SET_PACKAGE_ROYALTY_CONFIG",
    gone("A package's royalties can no longer change", "Declare them in its code and publish it again."),
  ],
  ["System::publish_package", publish],
  ["Package::publish", publish],
  ["Package::publish_with_owner", publish],
  ["PUBLISH_PACKAGE", publish],
  ["PUBLISH_PACKAGE_WITH_OWNER", publish],
  ["PUBLISH_PACKAGE_ADVANCED", republish],
  ["Account::new", createAccount],
  ["Account::new_with_resource", createFundedAccount],
  ["Account::with_bucket", createFundedAccount],
  ["CREATE_ACCOUNT", createAccount],
  ["CREATE_ACCOUNT_ADVANCED", addReservation],
  ["CREATE_IDENTITY", createIdentity],
  ["CREATE_ACCESS_CONTROLLER", createAccessController],
  ["CALL_METHOD", callWithProposal],
  ["CREATE_VALIDATOR", createValidator],
]);

/** Rewrites what is built into the engine and is not about the worktop, proofs or an account's methods. */
export function migrateBuiltIn(context: Context, instruction: InstructionSyntax): Rope | undefined {
  const [key, skipped] = calleeOf(context, instruction);
  const site = { context, instruction, args: instruction.operands.slice(skipped) };
  if (context.target === "0.5") return REWRITES_TO_05.get(key)?.(site);
  const rewritten = REWRITES.get(key)?.(site);
  return rewritten ?? (instruction.name.text.startsWith("CALL_NATIVE_") ? noNativeCalls(site) : undefined);
}

/** Returns the key of the instruction's rewrite, and how many operands that key replaces. */
function calleeOf(context: Context, { name, operands }: InstructionSyntax): [key: string, skipped: number] {
  const [first = "", second = "", third = ""] = operands.slice(0, 3).map(stringOf);
  if (name.text === "CALL_NATIVE_FUNCTION") return [`${first}::${second}`, 2];
  if (name.text === "CALL_NATIVE_METHOD" && nameOf(operands[0]) === "Global") {
    const isComponent = wrappedString(operands[0])?.startsWith("component_");
    return [isComponent ? "" : `.${second}`, 2];
  }
  if (name.text === "CALL_FUNCTION" && isOldPackage(context, operands[0], second))
    return [`${second}::${third}`, 3];
  return [name.text, 0];
}

/** A user's package may have a blueprint called Account, but hardly one called System with these functions. */
function isOldPackage(context: Context, syntax: Operand, blueprint: string): boolean {
  const old = readOldAddress(wrappedString(syntax) ?? "");
  if (blueprint === "Account") return old !== undefined && wellKnownNode(context, old) === ACCOUNT_PACKAGE;
  if (blueprint !== "System" && blueprint !== "SysUtils") return false;
  if (old) return old.hex === SYSTEM_PACKAGE_0_4 || old.hex === UTILITY_PACKAGE_0_5;
  if (!syntax || !readsAsBefore(context, "0.6")) return false;
  if (context.target === "0.5" && blueprint === "SysUtils") return false;
  context.report(
    "assumed-value",
    syntax.span,
    `This was taken for the package of the built-in ${blueprint} blueprint`,
  );
  return true;
}

function callRoleAssignment(site: Site): Rope {
  const operands = site.args.map((arg, place) => {
    const method = place === 1 ? ROLE_METHODS.get(stringOf(arg)) : undefined;
    return method ? standingFor(arg.span, `"${method}"`) : migrateValue(site.context, arg);
  });
  return write(site, "CALL_ROLE_ASSIGNMENT_METHOD", operands);
}
