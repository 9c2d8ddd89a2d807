import { Command, Option } from "commander";
import { MANIFEST_KINDS } from "../../../manifest/language/program.js";
import { defineCommand } from "../command.js";
import { choiceOption, networkOption } from "../options.js";
import type { SimFlags } from "./action.js";
import type { SimCommandName } from "./perform.js";

/** Gives one of our usual flags resim's short name too. */
function shortened(option: Option, letter: string): Option {
  return Object.assign(option, { short: `-${letter}`, flags: `-${letter}, ${option.flags}` });
}

const LOG_LEVELS = ["ERROR", "WARN", "INFO", "DEBUG", "TRACE"];

const OPTIONS = {
  network: (): Option =>
    Object.assign(shortened(networkOption(), "n"), {
      description: "the network of the manifest that is written or run (default: simulator)",
    }),
  kind: (): Option => shortened(choiceOption("--kind <kind>", "the kind of manifest", MANIFEST_KINDS), "k"),
  manifest: (): Option => new Option("-m, --manifest <file>", "write the manifest instead of running it"),
  trace: (): Option => new Option("-t, --trace", "show the transaction step by step"),
  keys: (): Option =>
    new Option("-s, --signing-keys <keys>", "private keys, with commas (default: the default account's)"),
  proofs: (): Option => new Option("-p, --proofs <resource:amount...>", "proofs from the default account"),
  blobs: (): Option => new Option("-b, --blobs <file...>", "files that Blobs refer to by their hashes"),
  ownerBadge: (): Option =>
    new Option("--owner-badge <resource:id>", "the package's owner (default: the default account's badge)"),
  packageAddress: (): Option =>
    new Option(
      "--package-address <package>",
      "replace this package's code and definition, and keep its components",
    ),
  disableWasmOpt: (): Option => new Option("--disable-wasm-opt", "for resim's scripts: nothing is compiled"),
  logLevel: (): Option =>
    new Option("--log-level <level>", "for resim's scripts: nothing is compiled").choices(LOG_LEVELS),
  address: (): Option =>
    new Option("--address <address>", "put what is created at this address, of any network"),
  symbol: (): Option => new Option("--symbol <text>", "the resource's symbol"),
  name: (): Option => new Option("--name <text>", "the resource's name"),
  description: (): Option => new Option("--description <text>", "the resource's description"),
  infoUrl: (): Option => new Option("--info-url <url>", "the resource's web page"),
  iconUrl: (): Option => new Option("--icon-url <url>", "the resource's icon"),
};

const SENDS = ["network", "manifest", "keys", "trace"] as const;
const CREATES = ["symbol", "name", "description", "infoUrl", "iconUrl", ...SENDS] as const;
const PROVES = ["proofs", ...SENDS] as const;

type Declaration = readonly [
  operands: string,
  summary: string,
  example: string,
  options?: readonly (keyof typeof OPTIONS)[],
];

const COMMANDS: Readonly<Record<SimCommandName, Declaration>> = {
  "new-account": ["", "create an account with a new key and 10000 XRD", "", ["network", "manifest", "trace"]],
  "generate-key-pair": ["", "print a new Secp256k1 key pair", ""],
  "set-default-account": [
    "<account> <private-key> <owner-badge>",
    "choose the account that acts and signs",
    "$account $key $badge",
  ],
  "new-token-fixed": ["<total-supply>", "create a token with a fixed supply", "1000 --symbol GUM", CREATES],
  "new-token-mutable": [
    "<minter-badge>",
    "create a token that a badge can mint",
    "$badge --symbol GUM",
    CREATES,
  ],
  "new-badge-fixed": [
    "<total-supply>",
    "create an indivisible token with a fixed supply",
    "1 --name Admin",
    CREATES,
  ],
  "new-badge-mutable": [
    "<minter-badge>",
    "create an indivisible token that a badge can mint",
    "$badge",
    CREATES,
  ],
  "new-simple-badge": ["", "create a resource with one non-fungible", "--name Owner", CREATES],
  mint: ["<amount> <resource>", "mint into the default account", "100 $token --proofs $badge:1", PROVES],
  transfer: ["<resource:amount> <recipient>", "send from the default account", "$token:10 $bob", PROVES],
  publish: [
    "<path>",
    "publish a .wasm with its .rpd, the one built in a folder, or a .ts or .js module, which is run",
    "target/wasm32-unknown-unknown/release/hello.wasm",
    ["ownerBadge", "packageAddress", "address", "network", "manifest", "trace", "disableWasmOpt", "logLevel"],
  ],
  "export-package-definition": [
    "<package> <output>",
    "write a package's definition as an .rpd",
    "$package hello.rpd",
    ["trace"],
  ],
  "call-function": [
    "<package> <blueprint> <function> [arguments...]",
    "call a function",
    "$package Hello instantiate_hello",
    ["address", ...PROVES],
  ],
  "call-method": ["<component> <method> [arguments...]", "call a method", "$component buy $xrd:10", PROVES],
  run: [
    "<file>",
    "run a manifest, with ${variables} from the environment",
    "transfer.rtm",
    ["network", "blobs", "keys", "trace", "kind"],
  ],
  show: ["[address]", "show an entity, or the default account", "$component"],
  "show-ledger": ["", "list the ledger's entities, its epoch and its time", ""],
  "show-configs": ["", "show the default account and its key", ""],
  "set-current-epoch": ["<epoch>", "set the epoch", "100"],
  "set-current-time": ["<time>", "set the time, in UTC", "2030-01-27T13:01:16Z"],
  "advance-epochs": ["[count]", "end epochs, and pay emissions to the active validators", "288"],
  history: ["", "list the ledger's versions", ""],
  undo: ["[count]", "take back the last change, or several", "2"],
  reset: ["", "delete the ledger and the default account", ""],
};

export function simCommand(): Command {
  const sim = new Command("sim")
    .description("keep a ledger on this computer, with resim's commands")
    .addHelpText(
      "after",
      "\nDATA_DIR names the ledger's folder.\n\nExamples:\n  rtm sim new-account\n  rtm sim show",
    );
  for (const name of Object.keys(COMMANDS) as SimCommandName[]) {
    const [operands, summary, example, options = []] = COMMANDS[name];
    const command = defineCommand(name, summary, [`rtm sim ${name} ${example}`.trim()]);
    if (operands) command.arguments(operands);
    for (const option of options) command.addOption(OPTIONS[option]());
    command.action(async () =>
      (await import("./perform.js")).perform(name, command.args, command.opts<SimFlags>()),
    );
    sim.addCommand(command);
  }
  return sim;
}
