// What a user of the toolkit would run to compile a file. CommonJS starts faster than a module.
const { readFileSync } = require("node:fs");
const { RadixEngineToolkit } = require("@radixdlt/radix-engine-toolkit");

const [file, network] = process.argv.slice(2);
const instructions = { kind: "String", value: readFileSync(file, "utf8") };
RadixEngineToolkit.Instructions.compile(instructions, Number(network)).then((bytes) =>
  console.log(`${bytes.length} bytes`),
);
