import packageJson from "../../package.json" with { type: "json" };
import { serveLanguage } from "../../src/apps/lsp/server.js";

serveLanguage(packageJson.version);
