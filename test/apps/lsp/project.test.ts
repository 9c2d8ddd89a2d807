import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { folderWith } from "../../support/cli.js";
import { startLanguageServer } from "../../support/lsp.js";
import { SHOP } from "../../support/shop.js";

it("gives signature help and diagnostics for the packages of the config", async () => {
  const config = JSON.stringify({ packages: { code: "shop.rpd" }, components: { shop: "Shop" } });
  const folder = folderWith({ "rtmkit.config.json": config, "shop.rpd": SHOP });
  const server = await startLanguageServer();
  const text = 'CALL_METHOD Address("${shop}") "withdraw" Address("${xrd}") ‸;';
  const file = server.open(text, pathToFileURL(join(folder, "a.rtm")).href);
  const [published, help] = await Promise.all([file.published(), file.ask("signatureHelp")]);
  await server.stop();
  expect(help.signatures[0].label).toBe("Shop::withdraw(resource: ResourceAddress, amount: Decimal)");
  expect(help.signatures[0].parameters[help.activeParameter].label).toBe("amount: Decimal");
  expect(published.diagnostics).toMatchObject([{ code: "wrong-arguments" }]);
}, 30_000);
