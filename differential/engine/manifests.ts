import { encodeBech32 } from "../../src/values/address.js";
import { hash, toHex, utf8 } from "../../src/values/bytes.js";
import { SIMULATOR } from "../../src/values/network.js";
import { type Key, keyAt } from "./keys.js";
import type { Names } from "./names.js";
import type { Intent } from "./step.js";

interface Manifest<Signer> {
  readonly text: string;
  readonly signers: readonly Signer[];
  /** The names of the packages whose code it needs. */
  readonly blobs: readonly string[];
}

/** Neither engine needs the real hash of a child. */
function subintentId(name: string): string {
  return encodeBech32({ prefix: "subtxid", network: SIMULATOR, hex: toHex(hash(utf8(name))) });
}

/** An intent as one engine takes it, with its subintents of every depth by their ids. */
export function manifestsOf<Signer>(
  root: Intent,
  names: Names,
  signer: (key: Key) => Signer,
): Manifest<Signer> & { readonly children: Record<string, Manifest<Signer>> } {
  const children: Record<string, Manifest<Signer>> = {};
  const write = (intent: Intent): Manifest<Signer> => {
    const header = Object.entries(intent.children ?? {}).map(([name, child]) => {
      children[subintentId(name)] = write(child);
      return `USE_CHILD NamedIntent("${name}") Intent("${subintentId(name)}");`;
    });
    const text = [...header, ...intent.instructions].join("\n");
    return {
      text: names.resolve(text),
      blobs: [...new Set(text.match(/(?<=\$\{)\w+(?=_code\})/g))],
      signers: intent.signers.map((index) => signer(keyAt(index))),
    };
  };
  return { ...write(root), children };
}
