import { decode } from "../../../sbor/decode.js";
import { encode } from "../../../sbor/encode.js";
import { sameValue } from "../../../sbor/equal.js";
import { SCRYPTO } from "../../../sbor/flavour.js";
import { fromProgrammatic } from "../../../sbor/readProgrammatic.js";
import type { Type } from "../../../sbor/type.js";
import { validate } from "../../../sbor/validate.js";
import type { Value } from "../../../sbor/value.js";
import { fromHex, isHex, toHex } from "../../../values/bytes.js";
import type { Parsed } from "../../../values/parsed.js";
import { toProgrammatic } from "../sbor/programmatic.js";
import { invalid } from "./errors.js";
import type { FormatRequest, SborData } from "./requests.js";
import type { View } from "./view.js";

/** A value in the forms that the request asks for. */
export function sborData(view: View, request: FormatRequest, value: Value, type: Type | undefined): SborData {
  const { raw_hex = false, programmatic_json = true } = request.sbor_format_options ?? {};
  return {
    raw_hex: raw_hex ? toHex(encode(value, SCRYPTO)) : undefined,
    programmatic_json: programmatic_json ? toProgrammatic(value, view.network, type) : undefined,
  };
}

function fromRawHex(hex: string): Parsed<Value> {
  const { value, problem } = isHex(hex) ? decode(fromHex(hex), SCRYPTO) : { problem: "expected hex" };
  return value ? { value } : { problem: `at raw_hex, ${problem}` };
}

function refuse(problem: string): never {
  throw invalid("EntryKey", `The key is invalid: ${problem}.`);
}

/** A key may come in both forms, as an iterator gives it, if they agree. */
export function readKey(view: View, { raw_hex, programmatic_json }: SborData, type: Type | undefined): Value {
  const [key, other] = [
    ...(raw_hex === undefined ? [] : [fromRawHex(raw_hex)]),
    ...(programmatic_json === undefined
      ? []
      : [fromProgrammatic(programmatic_json, view.network, "programmatic_json")]),
  ].map(({ value, problem }) => value ?? refuse(problem));
  if (!key) refuse("it needs raw_hex or programmatic_json");
  if (other && !sameValue(key, other)) refuse("raw_hex and programmatic_json are different values");
  const mismatch = type && validate(key, type, () => true);
  return mismatch ? refuse(mismatch) : key;
}
