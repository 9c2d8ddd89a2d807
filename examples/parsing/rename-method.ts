// A codemod. Usage: npx tsx rename-method.ts OLD NEW FILE...
import { readFileSync, writeFileSync } from "node:fs";
import { parse, print, visit } from "rtmkit";

const [oldName, newName = "", ...paths] = process.argv.slice(2);
for (const path of paths) {
  const tree = parse(readFileSync(path));
  const changed = visit(tree, {
    CALL_METHOD(call) {
      if (call.method.kind !== "String" || call.method.value !== oldName) return undefined;
      return { ...call, method: { ...call.method, value: newName } };
    },
  });
  if (changed !== tree) writeFileSync(path, print(changed));
}
