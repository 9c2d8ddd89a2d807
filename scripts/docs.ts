import { writeFileSync } from "node:fs";
import { generatePages } from "./docs/pages.js";

for (const { file, text } of await generatePages()) writeFileSync(file, text);
