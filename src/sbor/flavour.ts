import { INTEGER_KINDS, type ValueKind } from "./value.js";

/** SBOR has a dialect for transactions and one for the ledger; they differ in their custom kinds. */
export interface Flavour {
  readonly name: string;
  readonly prefix: number;
  readonly maxDepth: number;
  readonly byteOfKind: ReadonlyMap<ValueKind, number>;
  readonly kindOfByte: ReadonlyMap<number, ValueKind>;
}

type KindBytes = Partial<Record<ValueKind, number>>;

const BASIC_KINDS: KindBytes = {
  Bool: 0x01,
  ...Object.fromEntries(INTEGER_KINDS.map((kind, index) => [kind, 0x02 + index])),
  String: 0x0c,
  Array: 0x20,
  Tuple: 0x21,
  Enum: 0x22,
  Map: 0x23,
};

function flavour(name: string, prefix: number, maxDepth: number, customKinds: KindBytes): Flavour {
  const kinds = Object.entries({ ...BASIC_KINDS, ...customKinds }) as [ValueKind, number][];
  const kindOfByte = new Map(kinds.map(([kind, byte]) => [byte, kind]));
  return { name, prefix, maxDepth, byteOfKind: new Map(kinds), kindOfByte };
}

export const MANIFEST: Flavour = flavour("manifest", 0x4d, 24, {
  Address: 0x80,
  Bucket: 0x81,
  Proof: 0x82,
  Expression: 0x83,
  Blob: 0x84,
  Decimal: 0x85,
  PreciseDecimal: 0x86,
  NonFungibleLocalId: 0x87,
  AddressReservation: 0x88,
});

export const SCRYPTO: Flavour = flavour("Scrypto", 0x5c, 64, {
  Reference: 0x80,
  Own: 0x90,
  Decimal: 0xa0,
  PreciseDecimal: 0xb0,
  NonFungibleLocalId: 0xc0,
});

export const DECIMAL_BYTES = { Decimal: 24, PreciseDecimal: 32 } as const;
