import { describe, expect, it } from "vitest";
import { checkDiagnostics, variables } from "../../support/diagnostics.js";

describe("instructions", () => {
  it("suggests a name for an unknown one, and says nothing about its bucket", () => {
    const [first] = checkDiagnostics(`
      TAKE_AL_FROM_WORKTOP Address("x") Bucket("b");
    # ^^^^^^^^^^^^^^^^^^^^ error: unknown-instruction
      BURN_RESOURCE Bucket("b");
    `);
    expect(first.hint).toBe("Did you mean TAKE_ALL_FROM_WORKTOP?");
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      BURN_RESOURCE Bucket("b");
    `);
  });

  it("still reports a bucket that a bad instruction does not mention", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("a");
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
    #                                                  ^^^ error: unused-bucket
      BURN Bucket("a");
    # ^^^^ error: unknown-instruction
    `);
  });

  it("names the operand that is missing", () => {
    const [first] = checkDiagnostics(
      `
      TAKE_FROM_WORKTOP Address("\${token}") Bucket("b");
    # ^^^^^^^^^^^^^^^^^ error: missing-operand
      BURN_RESOURCE Bucket("b");
    `,
      { dialect: "1.3" },
    );
    expect(first.message).toContain("lacks its amount");
    checkDiagnostics(`
      TAKE_FROM_WORKTOP Address("\${token}") Decimal("1") Bucket("b");
      BURN_RESOURCE Bucket("b");
    `);
  });

  it("marks an extra operand", () => {
    checkDiagnostics(`
      DROP_ALL_PROOFS 1u8;
    #                 ^^^ error: extra-operand
    `);
    checkDiagnostics(`
      DROP_ALL_PROOFS;
    `);
  });

  it("shows how to wrap an operand of the wrong type", () => {
    const [first] = checkDiagnostics(`
      ASSERT_WORKTOP_CONTAINS Address("\${token}") "5";
    #                                             ^^^ error: wrong-type
    `);
    expect(first.hint).toBe('Write Decimal("5").');
    checkDiagnostics(`
      ASSERT_WORKTOP_CONTAINS Address("\${token}") Decimal("5");
    `);
  });

  it("checks entity types", () => {
    checkDiagnostics(
      `
      ASSERT_WORKTOP_CONTAINS_ANY Address("\${account}");
    #                                     ^^^^^^^^^^^^ error: wrong-entity-type
      CALL_METHOD Address("\${vault}") "m";
    #                     ^^^^^^^^^^ error: wrong-entity-type
    `,
      { variables },
    );
    checkDiagnostics(
      `
      ASSERT_WORKTOP_CONTAINS_ANY Address("\${xrd}");
      RECALL_FROM_VAULT Address("\${vault}") Decimal("1");
    `,
      { variables },
    );
  });

  it("blames the address whose network is the odd one out", () => {
    checkDiagnostics(
      `
      CALL_METHOD Address("\${component}") "m"
                     Address("\${mainnet}") Address("\${xrd}") Address("\${nft}");
    #                        ^^^^^^^^^^^^ error: wrong-network
    #                                              ^^^^^^^^ label: wrong-network
    `,
      { variables },
    );
    checkDiagnostics(
      `
      CALL_METHOD Address("\${component}") "m"
                     Address("\${mainnet}");
    `,
      { variables },
    );
  });

  it("keeps V2 instructions out of V1", () => {
    checkDiagnostics(
      `
      ASSERT_WORKTOP_IS_EMPTY;
    # ^^^^^^^^^^^^^^^^^^^^^^^ error: unsupported-instruction
    `,
      { kind: "V1" },
    );
    checkDiagnostics(
      `
      DROP_ALL_PROOFS;
    `,
      { kind: "V1" },
    );
  });

  it("wants headers first", () => {
    checkDiagnostics(
      `
      DROP_ALL_PROOFS;
    # ^^^^^^^^^^^^^^^ label: misplaced-header
      USE_CHILD NamedIntent("c") Intent("\${child}");
    # ^^^^^^^^^ error: misplaced-header
      YIELD_TO_CHILD NamedIntent("c");
    `,
      { variables },
    );
    checkDiagnostics(
      `
      USE_CHILD NamedIntent("c") Intent("\${child}");
      YIELD_TO_CHILD NamedIntent("c");
    `,
      { variables },
    );
  });

  it("decodes access rules and constraints", () => {
    checkDiagnostics(
      `
      VERIFY_PARENT Enum<AccessRule::Protected>();
    #               ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: wrong-type
      ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Tuple>();
    #                               ^^^^^^^^^^^^^^^^^^^^^ error: wrong-type
      VERIFY_PARENT Enum<3u8>();
    #               ^^^^^^^^^^^ error: unknown-variant
      YIELD_TO_PARENT;
    `,
      { variables },
    );
    checkDiagnostics(
      `
      VERIFY_PARENT Enum<2u8>(Enum<0u8>(Enum<0u8>(Enum<0u8>(NonFungibleGlobalId("\${nft}:#1#")))));
      ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(Address("\${xrd}") => Enum<1u8>(Decimal("1")));
      YIELD_TO_PARENT;
    `,
      { variables },
    );
  });
});

describe("values", () => {
  it("checks the ranges of integers", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     256u8 -129i8;
    #                ^^^^^ error: integer-out-of-range
    #                      ^^^^^^ error: integer-out-of-range
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     255u8 -128i8;
    `);
  });

  it("checks decimals", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Decimal("0.0000000000000000001") Decimal("1e3");
    #                        ^^^^^^^^^^^^^^^^^^^^^^^ error: invalid-decimal
    #                                                         ^^^^^ error: invalid-decimal
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     PreciseDecimal("0.0000000000000000001") Decimal("-1000");
    `);
  });

  it("checks ids", () => {
    const [first] = checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     NonFungibleLocalId("1") NonFungibleGlobalId("#1#");
    #                                   ^^^ error: invalid-id
    #                                                            ^^^^^ error: invalid-id
    `);
    expect(first.hint).toBe('Did you mean "#1#"?');
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     NonFungibleLocalId("#1#") NonFungibleLocalId("[C0de]");
    `);
  });

  it("checks other text", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Bytes("abc") Blob("ab") Address("x");
    #                      ^^^^^ error: invalid-bytes
    #                                  ^^^^ error: invalid-blob
    #                                                ^^^ error: invalid-address
      CALL_METHOD Address("\${component}") "m"
                     Expression("ENTIRE_WORKTPO");
    #                           ^^^^^^^^^^^^^^^^ error: invalid-expression
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Bytes("aBCd") Bytes("") Expression("ENTIRE_WORKTOP");
    `);
  });

  it("reports one element of the wrong type", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<U8>(1u32, 2u32) Map<U8, Bool>(1u8 => None);
    #                      ^^ label: wrong-type
    #                          ^^^^ error: wrong-type
    #                                              ^^^^ label: wrong-type
    #                                                           ^^^^ error: wrong-type
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<U32>(1u32, 2u32) Map<U8, Enum>(1u8 => None) Array<Array>(Bytes("00"));
    `);
  });

  it("suggests types, constructors and variants", () => {
    const [first] = checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<Strnig>("a") decimal("1") Enum<OwnerRole::Fix>();
    #                      ^^^^^^ error: unknown-type
    #                                   ^^^^^^^ error: unknown-type
    #                                                     ^^^^^^^^^^^^^^ error: unknown-variant
    `);
    expect(first.hint).toBe("Did you mean String?");
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<String>("a") Decimal("1") Enum<OwnerRole::Fixed>();
    `);
  });

  it("wants the right brackets", () => {
    checkDiagnostics(
      `
      CALL_METHOD Address("\${component}") "m"
                     None() Some(1u8, 2u8) Array(1u8);
    #                    ^^ error: malformed-value
    #                           ^^^^^^^^^^ error: malformed-value
    #                                      ^^^^^ error: malformed-value
      CALL_METHOD Address("\${component}") "m"
                     Map<U8, U8>(1u8, 2u8) Tuple(1u8 => 2u8) Enum<0u8,>();
    #                            ^^^ error: malformed-value
    #                                            ^^^^^^^^^^ error: malformed-value
    #                                                            ^^^^^^ error: malformed-value
    `,
      { dialect: "1.3" },
    );
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     None Some(1u8,) Array<U8>(1u8) Map<U8, U8>(1u8 => 2u8) Enum<0u8>();
    `);
  });

  it("keeps intents out of values", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     NamedIntent("c") Array<Intent>();
    #                ^^^^^^^^^^^^^^^^ error: misplaced-intent
    #                                       ^^^^^^ error: misplaced-intent
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<NamedAddress>();
    `);
  });
});

describe("templates", () => {
  it("accepts a placeholder wherever one can stand", () => {
    checkDiagnostics(`
      TAKE_FROM_WORKTOP \${what} Bucket("b");
      CALL_METHOD \${target} Decimal("\${n}.5") \${n}u64 Array<U8>(\${list}) Map<U8, U8>(\${entries}) \${bucket};
      CALL_METHOD Address("\${component}") "m"
                     Enum<\${variant}u8>() Address(\${quoted}) NonFungibleGlobalId("\${badge}:#\${n}#");
      DROP_ALL_PROOFS \${nothing};
    `);
  });

  it("knows the type of a placeholder", () => {
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<U8>(\${n}u64) NonFungibleGlobalId("\${badge}:1");
    #                      ^^ label: wrong-type
    #                          ^^^^^^^ error: wrong-type
    #                                                       ^^^^^^^^^^^^ error: invalid-id
    `);
    checkDiagnostics(`
      CALL_METHOD Address("\${component}") "m"
                     Array<U64>(\${n}u64) NonFungibleGlobalId("\${badge}:#1#");
    `);
  });
});
