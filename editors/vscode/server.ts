import packageJson from "../../package.json" with { type: "json" };
import { serveLanguage } from "../../src/lsp/server.js";

serveLanguage(packageJson.version);
