import { expect } from "vitest";
import { blobsByHash } from "../../src/manifest/compile/encode.js";
import { type Value, tupleValue } from "../../src/sbor/value.js";
import { decimal } from "../../src/values/decimal.js";
import { keyOf, type Outcome, TestLedger } from "./ledger.js";
import { assemble } from "./wat.js";
import { type BlueprintSpec, type CallSpec, define } from "./watDefinition.js";

/** A public function may be just its body. */
export type Blueprints = Record<string, BlueprintSpec<string | (CallSpec & { body: string })>>;

export const callFunction = (name: string, args = "", blueprint = "Test", on = "package") =>
  `CALL_FUNCTION Address("\${${on}}") "${blueprint}" "${name}" ${args};\n`;

export const callMethod = (name: string, args = "", on = "component") =>
  `CALL_METHOD Address("\${${on}}") "${name}" ${args};\n`;

/** Puts that much of alice's XRD into `Bucket("coins")`. */
export const takeCoins = (amount: number) =>
  callMethod("withdraw", `Address("\${xrd}") Decimal("${amount}")`, "alice") +
  'TAKE_ALL_FROM_WORKTOP Address("${xrd}") Bucket("coins");\n';

export const KEEP_ALL = callMethod("deposit_batch", 'Expression("ENTIRE_WORKTOP")', "alice");

export const method = (body: string, spec: CallSpec = {}) => ({ self: "&mut self" as const, body, ...spec });

export class WatLedger extends TestLedger {
  /** Publishes a package that alice owns, as `${package}` unless it is named. `fields` are added to its module. */
  publish(blueprints: Blueprints, { name = "package", fields = "" } = {}): this {
    const specs: Record<string, BlueprintSpec> = {};
    for (const [blueprint, spec] of Object.entries(blueprints)) {
      specs[blueprint] = { ...spec, calls: {} };
      for (const [callName, short] of Object.entries(spec.calls)) {
        const call = typeof short === "string" ? { body: short } : short;
        specs[blueprint].calls[callName] = call;
        fields += `\n(fn ${blueprint}_${callName} ${call.body}\n)`;
      }
    }
    return this.publishCode(assemble(fields), define(specs), name);
  }

  publishCode(code: Uint8Array, definition: Value, name = "package"): this {
    const blobs = blobsByHash([code]);
    const draft = this.program(`PUBLISH_PACKAGE_ADVANCED
      Enum<OwnerRole::Fixed>(Enum<AccessRule::Protected>(Enum<0u8>(Enum<0u8>(Enum<0u8>(NonFungibleGlobalId("\${alice_signature}"))))))
      Tuple(Map<String, Tuple>()) Blob("${[...blobs.keys()][0]}") Map<String, Tuple>() None;`);
    const instructions = draft.instructions.map((call) =>
      "args" in call ? { ...call, args: tupleValue(call.args.fields.with(1, definition)) } : call,
    );
    const transaction = { program: { ...draft, instructions }, signers: [keyOf("alice")], blobs };
    const outcome = this.describe(this.core.commit({ ...transaction, freeCredit: decimal("100000") }), [
      name,
    ]);
    expect(outcome.status, outcome.message).toBe("success");
    return this;
  }

  /** Calls `Test::new`, whose component becomes `${component}`. */
  instantiate(args = "", before = ""): this {
    this.succeeds(before + callFunction("new", args), { names: ["component"] });
    return this;
  }

  /** What the last instruction returns. */
  returns(text: string): Value | undefined {
    return this.succeeds(text).outputs.at(-1);
  }
}

/** Runs a package of one function. */
export function runBody(body: string): Outcome {
  return new WatLedger().publish({ Test: { calls: { run: body } } }).run(callFunction("run"));
}

export function valueOf(body: string): Value | undefined {
  const { status, message, outputs } = runBody(body);
  expect(status, message).toBe("success");
  return outputs[0];
}

/** The id of a new key-value store whose keys and values may be anything. */
export const NEW_STORE =
  "(kv_store_new (hex 5c220004 2200012103202200202100202200 2200010740 2200010740 0101))";
