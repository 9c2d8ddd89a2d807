import type { PublishedBlueprint } from "../../../native/packageInterfaces.js";
import { readRpd } from "../../../native/rpd.js";
import { parseAddress } from "../../../values/address.js";
import { entityFacts } from "../../../values/entity.js";
import { OptionError } from "../../../values/optionError.js";
import { excerpt, listed, printable, quote, withArticle } from "../../../values/text.js";
import { type Declarations, mayBeDeclared, type Package } from "../../language/project.js";
import { didYouMean } from "../../language/suggest.js";

// This file decodes package definitions, which is too heavy for `check` to import.

export interface ProjectEntries {
  readonly packages?: Readonly<Record<string, string | Uint8Array>>;
  readonly components?: Readonly<Record<string, string>>;
}

/** Returns undefined if there is no such file, and may throw an error that says why it cannot be read. */
export type ReadPackageFile = (path: string) => Uint8Array | undefined;

type Refuse = (problem: string) => never;

const LOOKS_LIKE_ADDRESS = /^[a-z][a-z0-9_]*1[a-z0-9]{50,}$/;

/** A mistake throws an `OptionError` that starts with the entry's place. */
export function readDeclarations(entries: ProjectEntries, readFile: ReadPackageFile): Declarations {
  const byPath = new Map<string | Uint8Array, Package>();
  const packages = readEntries("packages", entries.packages, (source, refuse) => {
    const read = byPath.get(source) ?? readPackage(source, readFile, refuse);
    byPath.set(source, read);
    return read;
  });
  const components = readEntries("components", entries.components, (name, refuse) =>
    findBlueprint(name, packages, refuse),
  );
  return { packages, components };
}

function readEntries<Entry, Code>(
  kind: keyof Declarations,
  entries: Readonly<Record<string, Entry>> = {},
  read: (entry: Entry, refuse: Refuse) => Code,
): Map<string, Code> {
  const found = new Map<string, Code>();
  for (const [written, entry] of Object.entries(entries)) {
    const refuse: Refuse = (problem) => {
      throw new OptionError(printable(`${kind}[${excerpt(written)}]: ${problem}`));
    };
    const key = keyOf(written, kind, refuse);
    if (found.has(key)) refuse("an earlier entry is for the same thing. Remove one of the two.");
    found.set(key, read(entry, refuse));
  }
  return found;
}

function keyOf(written: string, kind: keyof Declarations, refuse: Refuse): string {
  if (!LOOKS_LIKE_ADDRESS.test(written)) {
    const name = /^\$\{(.*)\}$/.exec(written)?.[1] ?? written;
    return /^[^{}"\r\n]+$/.test(name)
      ? `\${${name}}`
      : refuse("this is neither a placeholder's name nor an address.");
  }
  const { value, problem } = parseAddress(written);
  if (!value) return refuse(`this is not an address: ${problem}.`);
  if (mayBeDeclared(value.node, kind)) return value.node;
  const wanted = kind === "packages" ? "a package" : "a component";
  const noun = withArticle(entityFacts(value.node)?.noun ?? "entity");
  return refuse(`expected the address of ${wanted} that is not built in, and this is that of ${noun}.`);
}

function readPackage(source: string | Uint8Array, readFile: ReadPackageFile, refuse: Refuse): Package {
  const path = typeof source === "string" ? source.replace(/\.wasm$/i, ".rpd") : "it";
  const { value, problem } = readRpd(typeof source === "string" ? bytesAt(path, readFile, refuse) : source);
  return value ? value.blueprints : refuse(`${path} ${problem}.`);
}

function bytesAt(path: string, readFile: ReadPackageFile, refuse: Refuse): Uint8Array {
  if (!/\.rpd$/i.test(path)) refuse(`${excerpt(path)} is not the path of an .rpd, or of a .wasm beside one.`);
  let bytes: Uint8Array | undefined;
  try {
    bytes = readFile(path);
  } catch (error) {
    refuse(error instanceof Error ? error.message : String(error));
  }
  return bytes ?? refuse(`there is no file ${path}. "scrypto build" writes it beside the .wasm.`);
}

/** `written` is `Blueprint`, or `package.Blueprint` where several packages have one of that name. */
function findBlueprint(
  written: string,
  packages: Declarations["packages"],
  refuse: Refuse,
): PublishedBlueprint {
  const dot = written.lastIndexOf(".");
  const name = written.slice(dot + 1);
  const home = dot < 0 ? undefined : written.slice(0, dot);
  const candidates =
    home === undefined
      ? [...new Set(packages.values())]
      : [packages.get(keyOf(home, "packages", refuse)) ?? refuse(`"packages" has no ${excerpt(home)}.`)];
  const [found, twin] = candidates.flatMap((blueprints) => blueprints.get(name) ?? []);
  if (twin)
    refuse(
      `several packages have the blueprint ${excerpt(name)}. Write "PACKAGE.${name}", with its key in "packages".`,
    );
  if (found) return found;
  const names = [...new Set(candidates.flatMap((blueprints) => [...blueprints.keys()]))];
  const hint =
    didYouMean(name, names, quote) ??
    (names.length > 0 ? `Choose ${listed(names.map(quote), "or")}.` : 'Name its package in "packages".');
  return refuse(`there is no blueprint ${excerpt(written)}. ${hint}`);
}
