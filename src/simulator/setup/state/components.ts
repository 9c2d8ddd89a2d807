import { Draft } from "../../../manifest/builder/draft.js";
import { decodeManifest } from "../../../manifest/syntax/decode.js";
import { formatAddress, parseAddress } from "../../../values/address.js";
import { entityFacts, isEntity, type NodeId } from "../../../values/entity.js";
import { plural } from "../../../values/text.js";
import { FAUCET } from "../../../values/wellKnown.js";
import type { LedgerCore } from "../../run/ledger.js";
import { depositAll } from "../calls/accountCalls.js";
import { addCall } from "../calls/arguments.js";
import { findFunction } from "../calls/callee.js";
import { type Placement, runPlacing } from "../placement.js";
import type { ComponentEntry, ReadFile } from "./format.js";
import type { Names } from "./names.js";
import { stateTarget } from "./target.js";
import { atPath, choices, type Path, refuse } from "./validate.js";

interface Setting {
  readonly core: LedgerCore;
  readonly names: Names;
  readonly readFile: ReadFile;
}

const ONLY_FOR_CALLS = ["package", "function", "arguments", "account"] as const;

/** Runs the entry's transaction, and binds names to what that creates. */
export function createComponent(name: string, entry: ComponentEntry, setting: Setting): void {
  const { core, names } = setting;
  const path = ["components", name];
  const { manifest, blueprint, resources = [] } = entry;
  const text = manifest === undefined ? callText(entry, path, setting) : manifestText(entry, path, setting);
  const placement = placementOf(names.places.get(name), entry, path, names);
  const target = { ...stateTarget({ core, names, mocks: [] }, undefined), carriesOver: true };
  const { error, newEntities } = atPath(path, () =>
    runPlacing({ text, network: names.network }, target, placement),
  );
  if (error) {
    const place = manifest === undefined ? "the call" : manifest + (error.line ? `:${error.line}` : "");
    refuse(path, `${place} did not succeed (${error.code})`, error.message);
  }
  const created = newEntities.flatMap((address) => parseAddress(address).value?.node ?? []);
  names.add(name, placement?.address ?? chooseComponent(core, created, blueprint, path), path);
  const made = created.filter((node) => entityFacts(node)?.class === "resource");
  resources.forEach((resource, index) => {
    const place = [...path, "resources", index];
    names.add(resource, made[index] ?? refuse(place, `it creates ${plural(made.length, "resource")}`), place);
  });
}

function find(names: Names, wanted: string, path: Path, fits?: (node: NodeId) => boolean): NodeId {
  const known = new Map([...names.nodes].filter(([, node]) => fits?.(node) ?? true));
  return (
    known.get(wanted) ??
    refuse(path, `nothing that fits is named ${wanted}`, choices(wanted, [...known.keys()]))
  );
}

function findPackage(names: Names, wanted: string, path: Path): NodeId {
  return find(names, wanted, [...path, "package"], (node) => isEntity(node, "GlobalPackage"));
}

function placementOf(
  address: NodeId | undefined,
  { package: home, blueprint }: ComponentEntry,
  path: Path,
  names: Names,
): Placement | undefined {
  if (address === undefined) return undefined;
  if (home === undefined || blueprint === undefined)
    refuse([...path, "address"], 'this needs a "package" and a "blueprint", which say what goes there');
  return { address, blueprint: { package: findPackage(names, home, path), name: blueprint } };
}

/** A package's own component comes before the pools and accounts that it makes for itself. */
function chooseComponent(
  core: LedgerCore,
  created: readonly NodeId[],
  blueprint: string | undefined,
  path: Path,
): NodeId {
  const components = created.filter((node) => entityFacts(node)?.class === "component");
  const hasBlueprint = (node: NodeId): boolean => {
    const info = core.read((reader) => reader.info(node));
    return info?.kind === "Object" && info.blueprint.name === blueprint;
  };
  const chosen =
    blueprint === undefined
      ? (components.find((node) => isEntity(node, "GlobalGenericComponent")) ?? components[0])
      : components.find(hasBlueprint);
  return (
    chosen ?? refuse(path, `it creates no component${blueprint ? ` of the blueprint ${blueprint}` : ""}`)
  );
}

function manifestText(entry: ComponentEntry, path: Path, { readFile }: Setting): string {
  const stray = ONLY_FOR_CALLS.find(
    (key) => entry[key] !== undefined && (key !== "package" || entry.address === undefined),
  );
  if (stray) refuse([...path, stray], "this does not go with a manifest", "Remove one of the two.");
  const [place, file = ""] = [[...path, "manifest"], entry.manifest];
  const bytes = atPath(place, () => readFile(file));
  return decodeManifest(bytes ?? refuse(place, `there is no file ${file}`)).text;
}

function callText(entry: ComponentEntry, path: Path, { core, names }: Setting): string {
  const { package: home, blueprint, function: name, arguments: words = [] } = entry;
  if (home === undefined || blueprint === undefined || name === undefined)
    refuse(path, 'expected a "manifest", or a "package", a "blueprint" and a "function"');
  const { network, owners } = names;
  const id = { package: findPackage(names, home, path), name: blueprint };
  const account =
    entry.account === undefined
      ? undefined
      : find(names, entry.account, [...path, "account"], (node) => owners.has(node));
  const args = words.map((word) =>
    word.replace(/\$\{(\w+)\}/g, (_, inner: string) =>
      formatAddress(find(names, inner, [...path, "arguments"]), network),
    ),
  );
  const draft = new Draft(network);
  atPath(path, () => {
    const callee = core.read((reader) => findFunction(reader, id, name, network));
    addCall(draft, callee, args, account ?? FAUCET);
  });
  if (account) depositAll(draft, account);
  else if (draft.names.bucket.length + draft.names.proof.length > 0)
    refuse(path, "its buckets and proofs have no source", 'Name an "account".');
  return draft.text;
}
