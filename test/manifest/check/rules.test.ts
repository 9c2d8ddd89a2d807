import { describe, it } from "vitest";
import { checkDiagnostics, variables } from "../../support/diagnostics.js";
import { xrd } from "../../support/signed.js";

describe("amounts and ids", () => {
  it("refuses a negative amount and part of a non-fungible", () => {
    checkDiagnostics(
      `
      TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("-1") Bucket("a");
    #                                     ^^^^^^^^^^^^^ error: invalid-amount
      TAKE_FROM_WORKTOP Address("\${nft}") Decimal("0.5") Bucket("b");
    #                                     ^^^^^^^^^^^^^^ error: invalid-amount
      CALL_METHOD Address("\${component}") "m" Bucket("a") Bucket("b");
    `,
      { variables },
    );
    checkDiagnostics(
      `
      TAKE_FROM_WORKTOP Address("\${xrd}") Decimal("0.5") Bucket("a");
      TAKE_FROM_WORKTOP Address("\${nft}") Decimal("2") Bucket("b");
      CALL_METHOD Address("\${component}") "m" Bucket("a") Bucket("b");
    `,
      { variables },
    );
  });

  it("refuses ids of a fungible resource", () => {
    checkDiagnostics(
      `
      TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("\${xrd}")
    #                                 ^^^^^^^^^^^^^^^^^ label: ids-of-fungible
        Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("b");
    #   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: ids-of-fungible
      BURN_RESOURCE Bucket("b");
    `,
      { variables },
    );
    checkDiagnostics(
      `
      TAKE_NON_FUNGIBLES_FROM_WORKTOP Address("\${nft}")
        Array<NonFungibleLocalId>(NonFungibleLocalId("#1#")) Bucket("b");
      BURN_RESOURCE Bucket("b");
    `,
      { variables },
    );
  });

  it("warns of an alias aimed at another kind of entity", () => {
    checkDiagnostics(
      `
      MINT_FUNGIBLE Address("\${nft}") Decimal("1");
    #               ^^^^^^^^^^^^^^^^^ warning: wrong-alias-target
    #                                 ^^^^^^^^^^^^ error: wrong-arguments
    `,
      { variables },
    );
    checkDiagnostics(
      `
      MINT_FUNGIBLE Address("\${xrd}") Decimal("1");
    `,
      { variables },
    );
  });
});

it("knows that nobody can mint XRD", () => {
  checkDiagnostics(
    `
    MINT_FUNGIBLE Address("\${real}") Decimal("1");
  #               ^^^^^^^^^^^^^^^^^^ error: mints-xrd
    CALL_METHOD Address("\${real}") "mint" Decimal("1");
  #             ^^^^^^^^^^^^^^^^^^ error: mints-xrd
    CALL_METHOD Address("\${real}") "get_total_supply";
  `,
    { variables: () => xrd },
  );
});

describe("assertions", () => {
  it("refuses those that do not suit their resource", () => {
    checkDiagnostics(
      `
      ASSERT_WORKTOP_CONTAINS Address("\${xrd}") Decimal("-1");
    #                                           ^^^^^^^^^^^^^ error: invalid-assertion
      ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES Address("\${xrd}") Array<NonFungibleLocalId>();
    #                                                         ^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: invalid-assertion
      ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(Address("\${nft}") => Enum<1u8>(Decimal("0.5")));
    #                                                                       ^^^^^^^^^^^^^^^^^^^^^^^^^ error: invalid-assertion
    `,
      { variables },
    );
    checkDiagnostics(
      `
      ASSERT_WORKTOP_CONTAINS Address("\${nft}") Decimal("0.5");
      ASSERT_WORKTOP_CONTAINS_NON_FUNGIBLES Address("\${nft}") Array<NonFungibleLocalId>();
      ASSERT_WORKTOP_RESOURCES_ONLY Map<Address, Enum>(Address("\${xrd}") => Enum<1u8>(Decimal("0.5")));
    `,
      { variables },
    );
  });

  it("refuses bounds that contradict each other", () => {
    checkDiagnostics(
      `
      TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
      ASSERT_BUCKET_CONTENTS Bucket("b")
        Enum<5u8>(Tuple(Array<NonFungibleLocalId>(), Enum<1u8>(Decimal("2")), Enum<0u8>(Decimal("1")), Enum<1u8>()));
    #   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: invalid-assertion
      BURN_RESOURCE Bucket("b");
    `,
      { variables },
    );
    checkDiagnostics(
      `
      TAKE_ALL_FROM_WORKTOP Address("\${xrd}") Bucket("b");
      ASSERT_BUCKET_CONTENTS Bucket("b")
        Enum<5u8>(Tuple(Array<NonFungibleLocalId>(), Enum<1u8>(Decimal("1")), Enum<0u8>(Decimal("2")), Enum<1u8>()));
      BURN_RESOURCE Bucket("b");
    `,
      { variables },
    );
  });

  it("wants a call after one about the next call", () => {
    checkDiagnostics(`
      ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>();
    # ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^ error: missing-next-call
      DROP_ALL_PROOFS;
    # ^^^^^^^^^^^^^^^ label: missing-next-call
    `);
    checkDiagnostics(`
      ASSERT_NEXT_CALL_RETURNS_ONLY Map<Address, Enum>();
      CREATE_ACCOUNT;
    `);
  });
});

describe("intents", () => {
  it("wants a subintent to end by yielding", () => {
    checkDiagnostics(`
      YIELD_TO_PARENT;
      DROP_ALL_PROOFS;
    # ^^^^^^^^^^^^^^^ error: missing-final-yield
    `);
    checkDiagnostics(`
      DROP_ALL_PROOFS;
      YIELD_TO_PARENT;
    `);
  });

  it("knows that a transaction has no parent", () => {
    checkDiagnostics(
      `
      YIELD_TO_PARENT;
    # ^^^^^^^^^^^^^^^ error: missing-parent
    `,
      { kind: "V2" },
    );
    checkDiagnostics(
      `
      ASSERT_WORKTOP_IS_EMPTY;
    `,
      { kind: "V2" },
    );
  });

  it("keeps proofs within their intent", () => {
    checkDiagnostics(`
      POP_FROM_AUTH_ZONE Proof("p");
      YIELD_TO_PARENT Proof("p");
    #                 ^^^^^^^^^^ error: yielded-proof
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      YIELD_TO_PARENT Bucket("b");
    `);
  });

  it("wants each child to get its turn", () => {
    checkDiagnostics(
      `
      USE_CHILD NamedIntent("c") Intent("\${child}");
    #                       ^^^ error: unused-child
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
});
