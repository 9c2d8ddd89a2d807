import { toJsonSchema } from "@valibot/to-json-schema";
import { stateSchema } from "../src/simulator/setup/state/format.js";

export const SCHEMA_FILE: URL = new URL("../schemas/state.schema.json", import.meta.url);

export function stateJsonSchema(): object {
  return { title: "rtmkit starting state", ...toJsonSchema(stateSchema()) };
}
