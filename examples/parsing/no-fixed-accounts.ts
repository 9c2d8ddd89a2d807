// A lint rule: an account must be a placeholder. Usage: npx tsx no-fixed-accounts.ts FILE...
import { readFileSync } from "node:fs";
import { parse, visit } from "rtmkit";

for (const path of process.argv.slice(2)) {
  visit(parse(readFileSync(path)), {
    Address({ value, line, column }) {
      if (typeof value !== "string" || !value.startsWith("account_")) return;
      console.log(`${path}:${line}:${column}: write \${account} in place of a fixed account`);
      process.exitCode = 1;
    },
  });
}
