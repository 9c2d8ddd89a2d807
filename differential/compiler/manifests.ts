// Seeded manifests of every kind: sound passages, doubtful ones, and mutations of both.
import fc from "fast-check";
import { type Alias, ALIASES } from "../../src/manifest/language/aliases.js";
import { OPERANDS, type OperandType } from "../../src/manifest/language/instructions.js";
import { MANIFEST_KINDS, type ManifestKind } from "../../src/manifest/language/program.js";
import { formatAddress } from "../../src/values/address.js";
import { hash, toHex } from "../../src/values/bytes.js";
import { SIMULATOR } from "../../src/values/network.js";
import {
  childId,
  COMPONENT,
  manifestOf,
  PACKAGE,
  V1_PASSAGES,
  V2_PASSAGES,
  VAULT,
} from "../../test/manifest/compile/generated.js";
import { mutation } from "./mutations.js";
import {
  accessRule,
  addressText,
  amount,
  constraint,
  edgeValue,
  ids,
  list,
  oneOf,
  resource,
  type Text,
  text,
} from "./values.js";

export interface Sample {
  readonly kind: ManifestKind;
  readonly text: string;
}

/** Comes with every manifest. */
export const BLOB: Uint8Array = Uint8Array.of(1, 2, 3);

const name = (type: string, letter: string): Text => text`${type}("${letter}${oneOf("x", "x", "x", "y")}")`;
const bucket = name("Bucket", "b");
const proof = name("Proof", "p");
const anyAddress = text`Address("${addressText}")`;
const argument = fc.oneof(bucket, proof, name("AddressReservation", "r"), name("NamedAddress", "a"), amount);

/** The names are few, so that instructions that are picked apart still meet. */
const OPERAND_TEXTS: Readonly<Record<OperandType, Text>> = {
  resource,
  package: oneOf(`${PACKAGE}`),
  vault: fc.oneof(oneOf(`${VAULT}`), anyAddress),
  global: anyAddress,
  packageOrName: oneOf(`${PACKAGE}`, 'NamedAddress("ax")', "NamedAddress(0u32)"),
  globalOrName: fc.oneof(anyAddress, oneOf(`${COMPONENT}`, 'NamedAddress("ax")', "NamedAddress(0u32)")),
  decimal: amount,
  ids,
  string: oneOf('"m"', '""'),
  accessRule,
  constraint,
  constraints: text`Map<Address, Enum>(${list(text`${resource} => ${constraint}`)})`,
  subintent: text`Intent("${oneOf(childId("01"), childId("02"))}")`,
  bucket,
  borrowedBucket: bucket,
  proof,
  borrowedProof: proof,
  intent: oneOf('NamedIntent("child")'),
  newBucket: oneOf('Bucket("by")'),
  newProof: oneOf('Proof("py")'),
  newReservation: oneOf('AddressReservation("ry")'),
  newAddress: oneOf('NamedAddress("ay")'),
  newIntent: oneOf('NamedIntent("other")'),
  arguments: list(argument, " "),
};

function instruction(written: string, { kind, fixed }: Alias): Text {
  const operands = OPERANDS[kind].filter(([operand]) => !(operand in fixed));
  return fc
    .tuple(...operands.map(([, type]) => OPERAND_TEXTS[type]))
    .map((texts) => `${[written, ...texts].join(" ")};`);
}

const anyInstruction = fc.oneof(
  ...Object.keys(OPERANDS).map((kind) => instruction(kind, { kind: kind as Alias["kind"], fixed: {} })),
  ...Object.entries(ALIASES).map(([written, alias]) => instruction(written, alias)),
);

const CALL = `CALL_METHOD ${COMPONENT} "m"`;

/** Any instructions, between some that make one name of each kind and some that may use them up. */
const amongNames = text`TAKE_ALL_FROM_WORKTOP ${resource} Bucket("bx");
${oneOf('POP_FROM_AUTH_ZONE Proof("px");', 'CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("bx") Proof("px");')}
ALLOCATE_GLOBAL_ADDRESS ${`${PACKAGE}`} "B" AddressReservation("rx") NamedAddress("ax");
${fc.array(anyInstruction, { minLength: 1, maxLength: 2 }).map((texts) => texts.join("\n"))}
${oneOf("DROP_ALL_PROOFS;", "DROP_NAMED_PROOFS;", 'PUSH_TO_AUTH_ZONE Proof("px");', "")}
${CALL} ${oneOf('Bucket("bx")', 'Bucket("bx")', 'Bucket("bx") Bucket("by")', "")} ${oneOf('AddressReservation("rx")', 'AddressReservation("rx")', "")};`;

const withEdgeValue = text`${CALL} ${edgeValue};`;
const withConstraints = fc.oneof(
  text`ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(${resource} => ${constraint});`,
  text`TAKE_ALL_FROM_WORKTOP ${resource} Bucket("b"); ASSERT_BUCKET_CONTENTS Bucket("b") ${constraint}; BURN_RESOURCE Bucket("b");`,
);

const numbered = (counts: readonly number[], line: (hex: string) => string): Text =>
  oneOf(
    ...counts.map((count) =>
      Array.from({ length: count }, (_, index) => line(index.toString(16).padStart(4, "0"))).join("\n"),
    ),
  );

/** On both sides of the limits on instructions and addresses. */
const atLimit = fc.oneof(
  numbered([999, 1000, 1001], () => "DROP_NAMED_PROOFS;"),
  numbered(
    [511, 512, 513],
    (hex) =>
      `ASSERT_WORKTOP_CONTAINS_ANY Address("${formatAddress("5d" + hex.padStart(58, "0"), SIMULATOR)}");`,
  ),
  numbered(
    [511, 512],
    (hex) => `${CALL} Address("${formatAddress("5d" + hex.padStart(58, "0"), SIMULATOR)}");`,
  ),
);

const PREALLOCATION = `USE_PREALLOCATED_ADDRESS ${PACKAGE} "B" AddressReservation("first") ${COMPONENT};\n${CALL} AddressReservation("first");\n`;
const CHILD = `USE_CHILD NamedIntent("child") Intent("${childId("01")}");\nYIELD_TO_CHILD NamedIntent("child");\n`;

/** Long manifests are slow, so they are rare. */
const body = (...usual: Text[]): Text =>
  fc.oneof({ arbitrary: fc.oneof(amongNames, withEdgeValue, ...usual), weight: 200 }, atLimit);
const v1Body = body(manifestOf(V1_PASSAGES));
const v2Body = body(manifestOf([...V1_PASSAGES, ...V2_PASSAGES]), withConstraints);

const TEXTS: Readonly<Record<ManifestKind, Text>> = {
  V1: v1Body,
  SystemV1: text`${oneOf(PREALLOCATION, "")}${v1Body}`,
  V2: text`${oneOf(CHILD, CHILD, "")}${v2Body}`,
  SubintentV2: text`${oneOf(CHILD, CHILD, "")}${fc.oneof({ arbitrary: v2Body, weight: 5 }, text`VERIFY_PARENT ${accessRule};`)}\nYIELD_TO_PARENT;`,
};

const mutations = fc.oneof(
  fc.constant([]),
  fc.array(mutation, { minLength: 1, maxLength: 1 }),
  fc.array(mutation, { maxLength: 3 }),
);
const BLOB_HASH = toHex(hash(BLOB));

const sample = fc.oneof(
  ...MANIFEST_KINDS.map((kind) =>
    fc.tuple(TEXTS[kind], mutations).map(([original, edits]): Sample => {
      const withBlob = original.replaceAll(`Blob("${"ab".repeat(32)}")`, `Blob("${BLOB_HASH}")`);
      return { kind, text: edits.reduce((edited, edit) => edit(edited), withBlob) };
    }),
  ),
);

export function generateManifests(seed: number, count: number): Sample[] {
  return fc.sample(sample, { seed, numRuns: count, unbiased: true });
}
