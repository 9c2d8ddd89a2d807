import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { writeRpd } from "../../language/native/rpd.js";
import {
  addPublish,
  builtPackage,
  type BuiltPackage,
  definitionPath,
  publishingHint,
} from "../../ledger/calls/publish.js";
import { parseEntity, parseNonFungible } from "../../ledger/calls/words.js";
import { replacePackage, storedDefinition } from "../../ledger/packages.js";
import { formatAddress } from "../../values/address.js";
import type { NodeId } from "../../values/entity.js";
import { SIMULATOR } from "../../values/network.js";
import { OptionError } from "../../values/optionError.js";
import { listed, printable } from "../../values/text.js";
import { fileError, readBytes } from "../files.js";
import { UsageError } from "../outcome.js";
import { type Action, operand, type Report } from "./action.js";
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

function overwrite(session: Session, node: NodeId, built: BuiltPackage, path: string): Report {
  replacePackage(session.core, node, built, path, SIMULATOR);
  return { lines: ["Package updated!"], data: { package: formatAddress(node, SIMULATOR) } };
}

export const publish: Action = (session, [given = ""], flags) => {
  const { packageAddress, ownerBadge, manifest } = flags;
  if (packageAddress !== undefined && (manifest ?? ownerBadge) !== undefined)
    throw new UsageError(
      "--package-address replaces code without a transaction, so it takes no --manifest and no --owner-badge.",
    );
  const path = findCode(given);
  const built = readPair(path);
  if (packageAddress !== undefined) return overwrite(session, packageAt(packageAddress), built, path);

  const id = operand("owner badge", ownerBadge ?? session.requireDefaults().ownerBadge, (text) =>
    parseNonFungible(text, SIMULATOR),
  );
  const draft = addPublish(newDraft(), built, { kind: "NonFungible", id });
  const sent = send(session, draft, { ...flags, signingKeys: "" });
  if (sent.error) {
    // The receipt would quote a manifest that the user never wrote.
    const { code, message } = sent.error;
    const reason = printable(`Cannot publish ${path} (${code}). ${message}`);
    return { ...sent, lines: [reason, publishingHint(path, code) ?? []].flat() };
  }
  const [node] = sent.created ?? [];
  if (!node) return sent;
  const address = formatAddress(node, SIMULATOR);
  return {
    lines: [...(flags.trace ? sent.lines : []), `Success! New Package: ${address}`],
    data: { ...sent.data, package: address },
  };
};

export const exportPackageDefinition: Action = (session, [address, path = ""]) => {
  const node = packageAt(address);
  writeOutput(path, writeRpd(storedDefinition(session.core, node, SIMULATOR)));
  return { lines: [printable(`Package definition exported to ${path}`)], data: { definition: path } };
};
