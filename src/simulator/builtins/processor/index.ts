import type { BlueprintDefinition, CallDefinition } from "../../engine/definition.js";
import { MissingCode } from "../../engine/failure.js";
import { PROCESSOR } from "../../engine/processor/processor.js";
import { DENY_ALL } from "../../engine/rules.js";

const run: CallDefinition = {
  receiver: "none",
  access: { kind: "rule", rule: DENY_ALL },
  input: { kind: "Any" },
  output: { kind: "Any" },
  run() {
    throw new MissingCode(PROCESSOR.blueprint.package);
  },
};

/** Only the engine may start the processor, so its blueprint refuses every call. */
export const PROCESSOR_BLUEPRINT: BlueprintDefinition = {
  id: PROCESSOR.blueprint,
  trusted: true,
  fields: [],
  collections: [],
  calls: new Map([["run", run]]),
  events: new Map(),
};
