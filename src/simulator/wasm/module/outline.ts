import { excerpt } from "../../../values/text.js";
import { fail } from "../../engine/failure.js";
import { HEADER, itemAt, KIND, Reader, SECTION, TYPE } from "./binary.js";
import {
  BULK_MEMORY,
  forbid,
  MULTI_MEMORY,
  MULTI_VALUE,
  REFERENCES,
  valueType,
  type ValueType,
} from "./features.js";
import { OP } from "./opcodes.js";

export interface Signature {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

interface Import {
  readonly module: string;
  readonly name: string;
  readonly signature: Signature;
}

interface Export {
  readonly name: string;
  readonly kind: number;
  readonly index: number;
}

interface Size {
  readonly initial: number;
  readonly maximum: number | undefined;
}

interface Element {
  readonly offset: Uint8Array;
  readonly functions: readonly number[];
}

/** A module, read down to the bodies of its functions. */
export interface Outline {
  /** The sections by id, without the custom ones. */
  readonly sections: ReadonlyMap<number, Uint8Array>;
  readonly types: readonly Signature[];
  readonly imports: readonly Import[];
  /** The signatures by function index. The imported functions come first. */
  readonly functions: readonly Signature[];
  readonly table: Size | undefined;
  readonly memory: Size | undefined;
  readonly globals: readonly { readonly isMutable: boolean }[];
  readonly exports: readonly Export[];
  readonly elements: readonly Element[];
  readonly bodies: readonly Uint8Array[];
}

/** Reads valid code, and refuses the features that the network lacks. */
export function readOutline(code: Uint8Array): Outline {
  const sections = readSections(code);
  const read = <T>(id: number, item: (reader: Reader) => T): T[] => {
    const section = sections.get(id);
    return section ? new Reader(section).list(item) : [];
  };
  const types = read(SECTION.type, readSignature);
  const imports = read(SECTION.import, (reader) => readImport(reader, types));
  const own = read(SECTION.function, (reader) => itemAt(types, reader.unsigned()));
  const [table, secondTable] = read(SECTION.table, readTable);
  if (secondTable) forbid("multiple tables");
  const [memory, secondMemory] = read(SECTION.memory, readSize);
  if (secondMemory) forbid(MULTI_MEMORY);
  read(SECTION.data, skipData);
  return {
    sections,
    types,
    imports,
    functions: [...imports.map(({ signature }) => signature), ...own],
    table,
    memory,
    globals: read(SECTION.global, readGlobal),
    exports: read(SECTION.export, (reader) => ({
      name: reader.name(),
      kind: reader.byte(),
      index: reader.unsigned(),
    })),
    elements: read(SECTION.element, readElement),
    bodies: read(SECTION.code, (reader) => reader.sized()),
  };
}

function readSections(code: Uint8Array): Map<number, Uint8Array> {
  const sections = new Map<number, Uint8Array>();
  for (const reader = new Reader(code.subarray(HEADER.length)); !reader.done;)
    sections.set(reader.byte(), reader.sized());
  sections.delete(SECTION.custom);
  if (Math.max(...sections.keys()) > SECTION.dataCount) forbid("exception handling");
  return sections;
}

function readSignature(reader: Reader): Signature {
  if (reader.byte() !== TYPE.function) forbid(REFERENCES);
  const params = reader.list(() => valueType(reader.byte()));
  const results = reader.list(() => valueType(reader.byte()));
  if (results.length > 1) forbid(MULTI_VALUE);
  return { params, results };
}

function readImport(reader: Reader, types: readonly Signature[]): Import {
  const module = reader.name();
  const name = reader.name();
  if (reader.byte() !== KIND.function)
    fail("ImportNotAllowed", `the code imports ${excerpt(`${module}.${name}`)}, which is not a function`);
  return { module, name, signature: itemAt(types, reader.unsigned()) };
}

function readSize(reader: Reader): Size {
  const flags = reader.byte();
  if (flags > 1) forbid("shared or 64-bit memory");
  return { initial: reader.unsigned(), maximum: flags === 1 ? reader.unsigned() : undefined };
}

function readTable(reader: Reader): Size {
  if (reader.byte() !== TYPE.funcref) forbid(REFERENCES);
  return readSize(reader);
}

function skipConstant(reader: Reader): void {
  const opcode = reader.byte();
  reader.unsigned();
  if ((opcode !== OP.i32Const && opcode !== OP.i64Const) || reader.byte() !== OP.end)
    forbid("extended constant expressions");
}

function readGlobal(reader: Reader): { isMutable: boolean } {
  valueType(reader.byte());
  const isMutable = reader.byte() === 1;
  skipConstant(reader);
  return { isMutable };
}

/** A segment may name its table or memory, though there is only one. */
function readSegmentStart(reader: Reader): { named: boolean; offset: Uint8Array } {
  const flags = reader.unsigned();
  const named = flags === 2;
  if (named) reader.unsigned();
  else if (flags !== 0) forbid(BULK_MEMORY);
  return { named, offset: reader.span(skipConstant) };
}

function readElement(reader: Reader): Element {
  const { named, offset } = readSegmentStart(reader);
  if (named) reader.byte();
  return { offset, functions: reader.list(() => reader.unsigned()) };
}

function skipData(reader: Reader): void {
  readSegmentStart(reader);
  reader.sized();
}
