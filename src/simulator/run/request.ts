import type { Dialect } from "../../manifest/language/dialect.js";
import type { Declarations } from "../../manifest/language/project.js";
import type { ReadOptions } from "../../manifest/language/read.js";
import type { Mock } from "../setup/substitutes/mock.js";
import type { Assembly } from "./assembly.js";
import type { Switches } from "./switches.js";

/** Manifests as text, with all that is needed to make a transaction of them. */
export interface Request extends ReadOptions {
  readonly text: string;
  /** The root manifest's dialect. It is detected if absent. */
  readonly dialect?: Dialect;
  readonly blobs?: readonly Uint8Array[];
  /** Each is a public key in hex, a key-derived account's address, or the name of a variable that holds one. */
  readonly signers?: readonly string[];
  /** The subintents at every depth. */
  readonly children?: readonly ChildText[];
  readonly childSigners?: readonly { readonly id: string; readonly key: string }[];
  /** A result of `validateNotarized`, which replaces the text, blobs, signers and children. */
  readonly signed?: Assembly;
  readonly switches?: Switches;
  readonly trace?: boolean;
  readonly mocks?: readonly Mock[];
  /** The types of the code that mocks and what-ifs stand in for. */
  readonly declarations?: Declarations;
}

export interface ChildText {
  /** A `subtxid_…`, or the `NamedIntent` name in its parent. */
  readonly id: string;
  readonly text: string;
}
