import { readFileSync, writeFileSync } from "node:fs";
import { basename, extname } from "node:path";
import { build } from "esbuild";
import { strToU8, type Zippable, zipSync } from "fflate";
import manifest from "../editors/vscode/manifest.json" with { type: "json" };
import packageJson from "../package.json" with { type: "json" };
import { licences } from "./licences.js";

// A .vsix is a zip of the extension's folder and two XML files that describe it.

const COPIED = [
  "editors/vscode/README.md",
  "editors/vscode/language-configuration.json",
  "editors/vscode/markdown.tmLanguage.json",
  "grammar/rtm.tmLanguage.json",
  // The client runs this, from its own folder, to end a server that hangs.
  "node_modules/vscode-languageclient/lib/node/terminateProcess.sh",
];
const CONTENT_TYPES = {
  js: "application/javascript",
  json: "application/json",
  md: "text/markdown",
  sh: "application/x-sh",
  txt: "text/plain",
  vsixmanifest: "text/xml",
};
const XML = '<?xml version="1.0" encoding="utf-8"?>';
const UNIX = 3;

const { version } = packageJson;

function contentTypes(): string {
  const types = Object.entries(CONTENT_TYPES).map(
    ([extension, type]) => `<Default Extension=".${extension}" ContentType="${type}"/>`,
  );
  return `${XML}\n<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${types.join("")}</Types>\n`;
}

function vsixManifest(): string {
  return `${XML}
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${manifest.name}" Version="${version}" Publisher="${manifest.publisher}"/>
    <DisplayName>${manifest.displayName}</DisplayName>
    <Description xml:space="preserve">${manifest.description}</Description>
    <Categories>${manifest.categories.join(",")}</Categories>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${manifest.engines.vscode}"/>
      <Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${manifest.extensionKind.join(",")}"/>
    </Properties>
    <License>extension/LICENSE.txt</License>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.Details" Path="extension/README.md" Addressable="true"/>
    <Asset Type="Microsoft.VisualStudio.Services.Content.License" Path="extension/LICENSE.txt" Addressable="true"/>
  </Assets>
</PackageManifest>
`;
}

const { outputFiles, metafile } = await build({
  entryPoints: ["editors/vscode/client.ts", "editors/vscode/server.ts"],
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["vscode"],
  outdir: "extension",
  write: false,
  metafile: true,
  logLevel: "warning",
});

const contents: (readonly [name: string, bytes: Uint8Array])[] = [
  ["package.json", strToU8(JSON.stringify({ ...manifest, version }, null, 2))],
  ["LICENSE.txt", strToU8(licences(Object.keys(metafile.inputs)))],
  ...outputFiles.map(({ path, contents }) => [basename(path), contents] as const),
  ...COPIED.map((path) => [basename(path), readFileSync(path)] as const),
];
const archive: Zippable = {
  "[Content_Types].xml": strToU8(contentTypes()),
  "extension.vsixmanifest": strToU8(vsixManifest()),
};
for (const [name, bytes] of contents) {
  const mode = extname(name) === ".sh" ? 0o100755 : 0o100644;
  archive[`extension/${name}`] = [bytes, { os: UNIX, attrs: mode * 2 ** 16 }];
}

const file = process.argv[2] ?? `${manifest.name}-${version}.vsix`;
writeFileSync(file, zipSync(archive));
console.log(`Wrote ${file}. Install it with: code --install-extension ${file}`);
