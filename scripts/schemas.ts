import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { SCHEMA_FILE, stateJsonSchema } from "./stateSchema.js";

const style = { ...(await resolveConfig(fileURLToPath(SCHEMA_FILE))), parser: "json" };
writeFileSync(SCHEMA_FILE, await format(JSON.stringify(stateJsonSchema()), style));
