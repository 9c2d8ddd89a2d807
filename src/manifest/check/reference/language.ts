import type { LanguageCode } from "../../language/codes.js";
import type { CodeFacts } from "./facts.js";

export const LANGUAGE_REFERENCE: Readonly<Record<LanguageCode, CodeFacts>> = {
  "empty-manifest": { summary: "The manifest has no instruction.", example: "# Nothing here yet." },
  "invalid-variable": {
    summary: "A variable's value cannot stand where its placeholder does.",
    example: 'CALL_METHOD Address("${component}") "run" ${count}u8;',
    exampleFlags: { variables: { count: "many" } },
  },
  "unbound-placeholder": {
    summary: "A placeholder has no value, and one is needed to compile or run.",
    example: 'CALL_METHOD Address("${component}") "run" Decimal("${amount}");',
    exampleFlags: { command: "run" },
  },
  "unknown-instruction": { summary: "No instruction has this name.", example: "DROP_ALL_PROOF;" },
  "unsupported-instruction": {
    summary: "This kind of manifest does not have the instruction.",
    example: "ASSERT_WORKTOP_IS_EMPTY;",
    exampleFlags: { kind: "V1" },
  },
  "misplaced-header": {
    summary: "A USE_ instruction follows an ordinary one.",
    example: 'DROP_NAMED_PROOFS;\nUSE_CHILD NamedIntent("child") Intent("${child}");',
  },
  "duplicate-child": {
    summary: "Two USE_CHILD instructions name the same subintent.",
    example:
      'USE_CHILD NamedIntent("child") Intent("subtxid_sim14w46h2at4w46h2at4w46h2at4w46h2at4w46h2at4w46h2at4w4s2zja44");\nUSE_CHILD NamedIntent("twin") Intent("subtxid_sim14w46h2at4w46h2at4w46h2at4w46h2at4w46h2at4w46h2at4w4s2zja44");',
  },
  "missing-operand": {
    summary: "An instruction has too few operands.",
    example: 'CALL_METHOD Address("${component}");',
  },
  "extra-operand": { summary: "An instruction has too many operands.", example: 'DROP_ALL_PROOFS "now";' },
  "wrong-type": {
    summary: "An operand, element or field is of another type than its place needs.",
    example: 'CALL_METHOD Address("${component}") "run" Array<U8>(1u8, "two");',
  },
  "duplicate-entry": {
    summary: "A constraint lists a resource or an id twice.",
    example:
      'ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(\n    Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3") => Enum<0u8>(),\n    Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3") => Enum<0u8>()\n);',
  },
  "unknown-type": {
    summary: "No type or value has this name.",
    example: 'CALL_METHOD Address("${component}") "run" Decimel("1");',
  },
  "unknown-variant": {
    summary: "No enum variant has this name or number.",
    example: 'CALL_METHOD Address("${component}") "run" Enum<OwnerRole::Nobody>();',
  },
  "malformed-value": {
    summary: "A value has the wrong brackets, or the wrong number of items in them.",
    example: 'CALL_METHOD Address("${component}") "run" Decimal("1", "2");',
  },
  "misplaced-intent": {
    summary: "An intent is used as a value.",
    example:
      'USE_CHILD NamedIntent("child") Intent("${child}");\nCALL_METHOD Address("${component}") "run" NamedIntent("child");',
  },
  "nesting-too-deep": {
    summary: "Values are nested more than 20 deep.",
    example:
      'CALL_METHOD Address("${component}") "run" Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(Some(1u8)))))))))))))))))))));',
  },
  "integer-out-of-range": {
    summary: "An integer does not fit its type.",
    example: 'CALL_METHOD Address("${component}") "run" 256u8;',
  },
  "invalid-decimal": {
    summary: "A decimal is malformed, too precise or out of range.",
    example: 'CALL_METHOD Address("${component}") "run" Decimal("1.2.3");',
  },
  "invalid-address": {
    summary: "An address is malformed or has a wrong checksum.",
    example:
      'CALL_METHOD Address("${component}") "run" Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n4");',
  },
  "wrong-entity-type": {
    summary: "An address is of another kind of entity than its place needs.",
    example:
      'CALL_FUNCTION Address("resource_sim1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxakj8n3") "Shop" "new";',
  },
  "wrong-network": {
    summary: "An address belongs to another network than the manifest.",
    example:
      'CALL_METHOD Address("${component}") "run" Address("resource_rdx1tknxxxxxxxxxradxrdxxxxxxxxx009923554798xxxxxxxxxradxrd");',
    exampleFlags: { network: "stokenet" },
  },
  "invalid-id": {
    summary: "A non-fungible id is malformed.",
    example: 'CALL_METHOD Address("${component}") "run" NonFungibleLocalId("#one#");',
  },
  "invalid-bytes": {
    summary: "Bytes are not in hex.",
    example: 'CALL_METHOD Address("${component}") "run" Bytes("xyz");',
  },
  "invalid-blob": {
    summary: "A blob's hash is not 32 bytes in hex.",
    example: 'CALL_METHOD Address("${component}") "run" Blob("abcd");',
  },
  "invalid-expression": {
    summary: "No expression has this name.",
    example: 'CALL_METHOD Address("${component}") "run" Expression("WHOLE_WORKTOP");',
  },
  "invalid-intent": {
    summary: "A subintent id is malformed.",
    example: 'USE_CHILD NamedIntent("child") Intent("subtxid_sim1");',
  },
  "duplicate-name": {
    summary: "A bucket, proof, reservation, address or intent is defined twice.",
    example:
      'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");\nTAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");',
  },
  "unknown-bucket": {
    summary: "No earlier instruction made this bucket.",
    example: 'RETURN_TO_WORKTOP Bucket("payment");',
  },
  "unknown-proof": {
    summary: "No earlier instruction made this proof.",
    example: 'DROP_PROOF Proof("badge");',
  },
  "unknown-reservation": {
    summary: "No earlier instruction made this address reservation.",
    example: 'CALL_METHOD Address("${component}") "run" AddressReservation("shop");',
  },
  "unknown-address": {
    summary: "No earlier instruction made this named address.",
    example: 'CALL_METHOD NamedAddress("shop") "open";',
  },
  "unknown-intent": {
    summary: "No USE_CHILD named this intent.",
    example: 'YIELD_TO_CHILD NamedIntent("child");',
  },
  "bucket-already-used": {
    summary: "A bucket is used after it was moved.",
    example:
      'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");\nRETURN_TO_WORKTOP Bucket("payment");\nRETURN_TO_WORKTOP Bucket("payment");',
  },
  "proof-already-used": {
    summary: "A proof is used after it was moved or dropped.",
    example: 'POP_FROM_AUTH_ZONE Proof("badge");\nDROP_PROOF Proof("badge");\nDROP_PROOF Proof("badge");',
  },
  "reservation-already-used": {
    summary: "An address reservation is used twice.",
    example:
      'ALLOCATE_GLOBAL_ADDRESS Address("${package}") "Shop" AddressReservation("shop") NamedAddress("shop");\nCALL_FUNCTION Address("${package}") "Shop" "new" AddressReservation("shop") AddressReservation("shop");',
  },
  "bucket-locked": {
    summary: "A bucket is moved while a proof of it lives.",
    example:
      'TAKE_ALL_FROM_WORKTOP Address("${token}") Bucket("payment");\nCREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("payment") Proof("badge");\nRETURN_TO_WORKTOP Bucket("payment");',
  },
};
