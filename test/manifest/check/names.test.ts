import { describe, expect, it } from "vitest";
import { checkDiagnostics } from "../../support/diagnostics.js";

describe("names", () => {
  it("suggests a bucket, and does not call that one unused", () => {
    const [first] = checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("payment");
      BURN_RESOURCE Bucket("paymnet");
    #                      ^^^^^^^^^ error: unknown-bucket
    `);
    expect(first.hint).toBe('Did you mean "payment"?');
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("payment");
      BURN_RESOURCE Bucket("payment");
    `);
  });

  it("reports an undefined proof once", () => {
    checkDiagnostics(`
      CLONE_PROOF Proof("admin") Proof("copy");
    #                   ^^^^^^^ error: unknown-proof
      DROP_PROOF Proof("admin");
      DROP_ALL_PROOFS;
    `);
    checkDiagnostics(`
      POP_FROM_AUTH_ZONE Proof("admin");
      DROP_PROOF Proof("admin");
    `);
  });

  it("counts numbers from 0", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      BURN_RESOURCE Bucket(1u32);
    #                      ^^^^ error: unknown-bucket
      CALL_METHOD NamedAddress(0u32) "m";
    #                          ^^^^ error: unknown-address
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      BURN_RESOURCE Bucket(0u32);
    `);
  });

  it("reports a second definition and nothing after it", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
    #                                                  ^^^ label: duplicate-name
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
    #                                                  ^^^ error: duplicate-name
      CALL_METHOD Address("\${component}") "m" Bucket("b") Bucket("b");
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("c");
      CALL_METHOD Address("\${component}") "m" Bucket("b") Bucket("c");
    `);
  });

  it("reports a bucket used after its move, also by an alias", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      CALL_METHOD Address("\${component}") "m" Some(Bucket("b"));
    #                                              ^^^^^^^^^^^ label: bucket-already-used
      CREATE_ACCESS_CONTROLLER Bucket("b") \${terms};
    #                                 ^^^ error: bucket-already-used
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      CREATE_ACCESS_CONTROLLER Bucket("b") \${terms};
    `);
  });

  it("reports a proof used after all were dropped", () => {
    checkDiagnostics(`
      POP_FROM_AUTH_ZONE Proof("p");
      DROP_NAMED_PROOFS;
    # ^^^^^^^^^^^^^^^^^ label: proof-already-used
      PUSH_TO_AUTH_ZONE Proof("p");
    #                         ^^^ error: proof-already-used
    `);
    checkDiagnostics(`
      POP_FROM_AUTH_ZONE Proof("p");
      DROP_AUTH_ZONE_PROOFS;
      PUSH_TO_AUTH_ZONE Proof("p");
    `);
  });

  it("lets the clone of a proof lock its bucket", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
      CLONE_PROOF Proof("p") Proof("q");
    #                        ^^^^^^^^^^ label: bucket-locked
      DROP_PROOF Proof("p");
      BURN_RESOURCE Bucket("b");
    #                      ^^^ error: bucket-locked
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
      CLONE_PROOF Proof("p") Proof("q");
      DROP_ALL_PROOFS;
      BURN_RESOURCE Bucket("b");
    `);
  });

  it("lets a misspelt instruction release a lock", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      CREATE_PROOF_FROM_BUCKET_OF_ALL Bucket("b") Proof("p");
      DROP_ALL_PROOF;
    # ^^^^^^^^^^^^^^ error: unknown-instruction
      BURN_RESOURCE Bucket("b");
    `);
  });

  it("reports what is left unused", () => {
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
    #                                                  ^^^ error: unused-bucket
      POP_FROM_AUTH_ZONE Proof("p");
    #                          ^^^ warning: unused-proof
      ALLOCATE_GLOBAL_ADDRESS Address("\${package}") "B" AddressReservation("r") NamedAddress("a");
    #                                                                      ^^^ error: unused-reservation
    `);
    checkDiagnostics(`
      TAKE_ALL_FROM_WORKTOP Address("\${token}") Bucket("b");
      POP_FROM_AUTH_ZONE Proof("p");
      ALLOCATE_GLOBAL_ADDRESS Address("\${package}") "B" AddressReservation("r") NamedAddress("a");
      CALL_METHOD Address("\${component}") "m" Bucket("b") Proof("p") AddressReservation("r");
    `);
  });

  it("reports a reservation used twice", () => {
    checkDiagnostics(`
      ALLOCATE_GLOBAL_ADDRESS Address("\${package}") "B" AddressReservation("r") NamedAddress("a");
      CALL_METHOD Address("\${component}") "m"
                     AddressReservation("r") AddressReservation("r");
    #                ^^^^^^^^^^^^^^^^^^^^^^^ label: reservation-already-used
    #                                                           ^^^ error: reservation-already-used
    `);
    checkDiagnostics(`
      ALLOCATE_GLOBAL_ADDRESS Address("\${package}") "B" AddressReservation("r") NamedAddress("a");
      CALL_METHOD Address("\${component}") "m"
                     AddressReservation("r") NamedAddress("a") NamedAddress("a");
    `);
  });
});
