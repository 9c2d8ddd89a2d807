import { Command, Option } from "commander";

/** Defines a subcommand with what all of them have: `--json`, and examples at the end of its help. */
export function defineCommand(name: string, description: string, examples: readonly string[]): Command {
  return new Command(name)
    .description(description)
    .option("--json", "print one JSON document and nothing else")
    .addHelpText("after", `\nExamples:\n${examples.map((example) => `  ${example}`).join("\n")}`);
}

export interface JsonFlag {
  readonly json?: boolean;
}

/** A flag whose values are gathered in a list. */
export function repeatableOption(flags: string, description: string): Option {
  return new Option(flags, `${description} (repeatable)`).argParser<string[] | undefined>(
    (value, earlier = []) => [...earlier, value],
  );
}
