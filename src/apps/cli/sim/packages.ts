import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { requireBadge } from "../../../native/badges.js";
import { writeRpd } from "../../../native/rpd.js";
import {
  addPublish,
  builtPackage,
  type BuiltPackage,
  definitionPath,
  isModulePath,
  publishingHint,
} from "../../../simulator/setup/calls/publish.js";
import { parseEntity, parseNonFungible } from "../../../simulator/setup/calls/words.js";
import { publishing, replacePackage, storedDefinition } from "../../../simulator/setup/packages.js";
import { publishHosted } from "../../../simulator/typescript/publish.js";
import { formatAddress } from "../../../values/address.js";
import type { NodeId } from "../../../values/entity.js";
import { SIMULATOR } from "../../../values/network.js";
import type { GlobalId } from "../../../values/nonFungibleId.js";
import { OptionError } from "../../../values/optionError.js";
import { listed, printable } from "../../../values/text.js";
import { fileError, readBytes } from "../files.js";
import { loadModule } from "../modules/load.js";
import { remember } from "../modules/published.js";
import { UsageError } from "../outcome.js";
import { type Action, chosenAddress, operand, type Report, type SimFlags } from "./action.js";
import type { Session } from "./session.js";
import { newDraft, send, writeOutput } from "./transact.js";

const BUILD_FOLDER = join("target", "wasm32-unknown-unknown", "release");

function pairsIn(folder: string): string[] {
  try {
    const paths = existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];
    // This also leaves out the compiler's `_with_schema.wasm`.
    return paths.filter((path) => path.endsWith(".wasm") && existsSync(definitionPath(path))).sort();
  } catch (error) {
    throw fileError("read", folder, error);
  }
}

function findCode(path: string): string {
  if (!existsSync(path) || !statSync(path).isDirectory()) return path;
  const built = pairsIn(join(path, BUILD_FOLDER));
  const found = built.length > 0 ? built : pairsIn(path);
  if (found[0] !== undefined && found.length === 1) return found[0];
  throw new OptionError(
    printable(
      found.length > 0
        ? `${path} has several built packages. Name one: ${listed(found, "or")}.`
        : `There is no .wasm with its .rpd in ${path} or in its ${BUILD_FOLDER}. rtm does not compile Rust: run "scrypto build" there first, or name the .wasm.`,
    ),
  );
}

function readPair(path: string): BuiltPackage {
  const rpd = definitionPath(path);
  return builtPackage(path, readBytes(path), existsSync(rpd) ? readBytes(rpd) : undefined);
}

function packageAt(address: string | undefined): NodeId {
  return operand("package", address, (text) => parseEntity(text, SIMULATOR, ["package"]));
}

function overwrite(session: Session, node: NodeId, path: string): Report {
  if (isModulePath(path)) replaceWithModule(session, path, node);
  else {
    const { code, rpd } = readPair(path);
    replacePackage(session.core, node, { kind: "Wasm", code, definition: rpd.definition }, path, SIMULATOR);
  }
  return { lines: ["Package updated!"], data: { package: formatAddress(node, SIMULATOR) } };
}

function checkFlags(path: string, { packageAddress, ownerBadge, manifest, address }: SimFlags): void {
  if (packageAddress !== undefined && (manifest ?? ownerBadge ?? address) !== undefined)
    throw new UsageError(
      "--package-address replaces code without a transaction, so it takes no --manifest, no --owner-badge and no --address.",
    );
  if (isModulePath(path) && manifest !== undefined)
    throw new UsageError("No manifest can publish a module, so it takes no --manifest.");
  if (!isModulePath(path) && address !== undefined)
    throw new UsageError("--address is for a module. A state file can give a .wasm an address.");
}

function announce(node: NodeId, { lines, data }: Report = { lines: [], data: {} }): Report {
  const address = formatAddress(node, SIMULATOR);
  return { lines: [...lines, `Success! New Package: ${address}`], data: { ...data, package: address } };
}

export const publish: Action = (session, [given = ""], flags) => {
  const { packageAddress, ownerBadge } = flags;
  checkFlags(given, flags);
  const path = findCode(given);
  if (packageAddress !== undefined) return overwrite(session, packageAt(packageAddress), path);

  const built = isModulePath(path) ? undefined : readPair(path);
  const id = operand("owner badge", ownerBadge ?? session.requireDefaults().ownerBadge, (text) =>
    parseNonFungible(text, SIMULATOR),
  );
  if (!built) return announce(publishModule(session, path, id, chosenAddress(flags)));
  const draft = addPublish(newDraft(), built, { kind: "NonFungible", id });
  const sent = send(session, draft, { ...flags, signingKeys: "" });
  if (sent.error) {
    // The receipt would quote a manifest that the user never wrote.
    const { code, message } = sent.error;
    const reason = printable(`Cannot publish ${path} (${code}). ${message}`);
    return { ...sent, lines: [reason, publishingHint(path, code) ?? []].flat() };
  }
  const [node] = sent.created ?? [];
  return node ? announce(node, { ...sent, lines: flags.trace ? sent.lines : [] }) : sent;
};

export const exportPackageDefinition: Action = (session, [address, path = ""]) => {
  const node = packageAt(address);
  writeOutput(path, writeRpd(storedDefinition(session.core, node, SIMULATOR)));
  return { lines: [printable(`Package definition exported to ${path}`)], data: { definition: path } };
};

/** No transaction can carry a module, so this is a step of set-up. */
function publishModule(session: Session, path: string, badge: GlobalId, address?: NodeId): NodeId {
  const module = loadModule(path);
  const { core, directory } = session;
  const owner = { kind: "Fixed", rule: requireBadge(badge) } as const;
  return publishing(path, SIMULATOR, () =>
    core.administer(
      (system) => {
        const node = publishHosted(system, core.hosted, module.source, { address, owner });
        // If this fails, nothing is published.
        remember(directory, node, module);
        return node;
      },
      `Published a module${address ? ` at ${formatAddress(address, SIMULATOR)}` : ""}`,
    ),
  );
}

function replaceWithModule(session: Session, path: string, node: NodeId): void {
  const module = loadModule(path);
  replacePackage(session.core, node, module.source, path, SIMULATOR);
  remember(session.directory, node, module);
}
