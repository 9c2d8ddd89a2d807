/** A folder may import only from the rows above its own. Folders that are joined by `|` are one layer. */
const LAYERS = [
  ["values"],
  ["sbor", "manifest/syntax"],
  ["native"],
  ["manifest/language", "manifest/format"],
  ["manifest/dialect", "manifest/flow"],
  ["manifest/migrate", "manifest/compile"],
  ["manifest/check"],
  ["manifest/explain", "manifest/builder", "manifest/editor", "manifest/tree", "manifest/embedded"],
  ["simulator/engine"],
  ["simulator/wasm"],
  ["simulator/builtins"],
  ["simulator/typescript"],
  // An entry point, which the command hands to the modules that it loads.
  ["blueprint.ts"],
  ["simulator/store"],
  ["simulator/(setup|run|receipt)"],
  ["simulator/fork"],
  ["api"],
  ["apps/server", "apps/lsp", "apps/playground"],
  ["apps/cli"],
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
      from: { path: "^src/", pathNot: "^src/(apps/(cli|server|lsp)|api/bench|simulator/store/disk)/" },
      to: { dependencyTypes: ["core"] },
    },
    {
      name: "no-cycle",
      severity: "error",
      // A frame runs calls, and each call makes a frame, so the kernel's files must name each other's types.
      from: { path: "^src/", pathNot: "^src/simulator/engine/(kernel|processor)/" },
      to: { circular: true },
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
