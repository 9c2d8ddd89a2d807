/** A folder may import only from the rows above its own. */
const LAYERS = [
  ["values"],
  ["sbor", "syntax"],
  ["language", "format"],
  ["migrate", "compile"],
  ["check"],
  ["engine", "explain", "builder", "editor"],
  ["wasm"],
  ["blueprints"],
  ["sdk"],
  // An entry point, which the command hands to the modules that it loads.
  ["blueprint.ts"],
  ["ledger"],
  ["picture"],
  ["api"],
  ["testing", "server", "lsp", "playground"],
  ["cli"],
];

const importsPointOneWay = LAYERS.flatMap((layer, depth) =>
  layer.map((folder) => ({
    name: `${folder}-imports-only-lower-layers`,
    severity: "error",
    from: { path: `^src/${folder}(/|$)` },
    to: { path: "^src/", pathNot: `^src/(${[folder, ...LAYERS.slice(0, depth).flat()].join("|")})(/|$)` },
  })),
);

export default {
  forbidden: [
    ...importsPointOneWay,
    {
      name: "every-folder-has-a-layer",
      severity: "error",
      from: { path: "^src/[^/]+/", pathNot: `^src/(${LAYERS.flat().join("|")})/` },
      to: {},
    },
    {
      name: "core-has-no-node-api",
      severity: "error",
      from: { path: "^src/", pathNot: "^src/(cli|server|lsp|testing|ledger/disk)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-run-time-cycle",
      severity: "error",
      from: { path: "^src/" },
      to: { circular: true, viaOnly: { dependencyTypesNot: ["type-only"] } },
    },
  ],
  options: { doNotFollow: { path: "node_modules" }, tsPreCompilationDeps: true },
};
