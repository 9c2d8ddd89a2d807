import type { ErrorCode } from "../../../native/errors/codes.js";
import { type Codec, DuplicateKey } from "../../../sbor/codec.js";
import { decode } from "../../../sbor/decode.js";
import { encode } from "../../../sbor/encode.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { validate } from "../../../sbor/validate.js";
import type { Value } from "../../../sbor/value.js";
import { toHex } from "../../../values/bytes.js";
import { isEntity, isGlobal, NODE_ID_LENGTH, type NodeId } from "../../../values/entity.js";
import { fail } from "../../engine/failure.js";
import type { Slot, System } from "../../engine/system.js";

export interface OpenHandle {
  readonly kind: "Field" | "KeyValueEntry";
  readonly slot: Slot;
}

/** What the imports share during one call of a package's code. */
export interface HostCall {
  readonly system: System;
  /** The open fields and entries by handle, with a gap for each that was closed. */
  readonly handles: (OpenHandle | undefined)[];
}

/** A slice is a pointer and a length in the code's memory. */
export type Param<T> =
  | { readonly passedAs: "slice"; read(bytes: Uint8Array): T }
  | { readonly passedAs: "u32"; read(value: number): T };

interface Results {
  readonly buffer: Uint8Array;
  readonly u32: number;
  readonly nothing: unknown;
}

export interface HostImport {
  readonly params: readonly Param<unknown>[];
  readonly returns: keyof Results;
  run(call: HostCall, ...args: unknown[]): unknown;
}

export type HostImports = Readonly<Record<string, HostImport>>;

export function hostImport<const Args extends readonly unknown[], Returns extends keyof Results>(
  params: { readonly [Index in keyof Args]: Param<Args[Index]> },
  returns: Returns,
  run: (call: HostCall, ...args: Args) => Results[Returns],
): HostImport {
  return { params, returns, run: run as unknown as HostImport["run"] };
}

function slice<T>(read: (bytes: Uint8Array) => T): Param<T> {
  return { passedAs: "slice", read };
}

export const BYTES: Param<Uint8Array> = slice((bytes) => bytes);
export const U32: Param<number> = { passedAs: "u32", read: (value) => value };

/** Reads a number that selects one of a few meanings. */
export function oneOf<T>(meanings: Readonly<Record<number, T>>, code: ErrorCode, what: string): Param<T> {
  return {
    passedAs: "u32",
    read: (value) =>
      meanings[value] ?? fail(code, `the code passed ${value} as ${what}, which is not allowed`),
  };
}

const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export const TEXT: Param<string> = slice((bytes) => {
  try {
    return decoder.decode(bytes);
  } catch {
    return fail("InvalidString", "the code passed text that is not UTF-8");
  }
});

export const NODE: Param<NodeId> = slice((bytes) =>
  bytes.length === NODE_ID_LENGTH
    ? toHex(bytes)
    : fail(
        "InvalidNodeId",
        `the code passed an id of ${bytes.length} bytes, and an id has ${NODE_ID_LENGTH}`,
      ),
);

function isPackage(node: NodeId): boolean {
  return isEntity(node, "GlobalPackage");
}

export const PACKAGE: Param<NodeId> = slice((bytes) => {
  const node = bytes.length === NODE_ID_LENGTH ? toHex(bytes) : undefined;
  return node && isPackage(node)
    ? node
    : fail("InvalidPackageAddress", "the code passed a bad package address");
});

/** `what` is a noun for the message, and `code` the error if the bytes are not SBOR. */
export function fromSbor(bytes: Uint8Array, code: ErrorCode, what: string): Value {
  const { value, problem } = decode(bytes, SCRYPTO);
  return value ?? fail(code, `the code gave ${what} in bytes that are not valid SBOR: ${problem}`);
}

export function toSbor(value: Value): Uint8Array {
  return encode(value, SCRYPTO);
}

export function payload(code: ErrorCode, what: string): Param<Value> {
  return slice((bytes) => fromSbor(bytes, code, what));
}

export function typed<T>(codec: Codec<T>, code: ErrorCode, what: string): Param<T> {
  const refuse = (problem: string): never =>
    fail(code, `the code gave ${what} of the wrong type: ${problem}`);
  return slice((bytes) => {
    const value = fromSbor(bytes, code, what);
    const problem = validate(value, codec.type, (node, { is }) =>
      is === "GlobalPackage" ? isPackage(node) : is !== "Global" || isGlobal(node),
    );
    try {
      return problem ? refuse(problem) : codec.decode(value);
    } catch (error) {
      if (error instanceof DuplicateKey) refuse("a key comes twice");
      throw error;
    }
  });
}
