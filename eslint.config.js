import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  tseslint.configs.strict,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "scripts/**/*.ts", "bench/**/*.ts", "differential/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": ["error", { fixStyle: "inline-type-imports" }],
    },
  },
  {
    // A process starts faster from CommonJS.
    files: ["bin/*.js", "**/*.cjs"],
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    // The core also runs in a browser.
    files: ["src/**/*.ts"],
    ignores: ["src/apps/{cli,server,lsp}/**", "src/simulator/store/disk/**", "src/api/bench/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "console"] },
  },
);
