import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { encode } from "../../src/sbor/encode.js";
import { MANIFEST } from "../../src/sbor/flavour.js";
import { code, definition } from "./package.js";

const folder: string = process.argv[2] ?? "examples/wasm/dist";

mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, "piggy_bank.wasm"), code);
writeFileSync(join(folder, "piggy_bank.rpd"), encode(definition, MANIFEST));
