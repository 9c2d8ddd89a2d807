import { termsOf } from "../../../native/accessText.js";
import type { PublishedBlueprint, PublishedCall } from "../../../native/packageInterfaces.js";
import { optionOf } from "../../../sbor/data/plain.js";
import type { Fields } from "../../../sbor/type.js";
import { typeText } from "../../../sbor/typeText.js";
import type { Package } from "../../language/project.js";
import { DataTypes } from "./dataTypes.js";
import { Encoders } from "./encoders.js";
import { comment, Identifiers, key, literal } from "./source.js";
import { preamble } from "./support.js";

type CallKind = "functions" | "methods";

/** Writes a TypeScript module with a client for each blueprint. It is valid, but not yet formatted. */
export function clientModule(blueprints: Package): string {
  const identifiers = new Identifiers();
  // Blueprints claim their names before any type does.
  const named = Array.from(
    blueprints.values(),
    (blueprint) => [identifiers.claim(blueprint.name), blueprint] as const,
  );
  const writer = new ClientWriter(identifiers);
  const code = [...named.map(([name, blueprint]) => writer.client(name, blueprint)), ...writer.flush()].join(
    "\n\n",
  );
  return `${preamble(code)}\n\n${code || "export {};"}\n`;
}

function describe(name: string, call: PublishedCall): string {
  const { input, output } = call;
  const parameters =
    input.kind === "Tuple"
      ? input.fields.map((type, index) => `${input.fieldNames?.[index] ?? index}: ${typeText(type)}`)
      : ["..."];
  const returns = output.kind === "Tuple" && output.fields.length === 0 ? "" : ` -> ${typeText(output)}`;
  return comment(`\`${name}(${parameters.join(", ")})${returns}\``, ...termsOf(call));
}

/**
 * Writes a function that returns an object with these members. With no members, its parameters are marked
 * unused.
 */
function factory(parameters: readonly string[], members: readonly string[]): string {
  const head = members.length > 0 ? parameters : parameters.map((parameter) => `_${parameter}`);
  return `(${head.join(", ")}) => ({\n${members.join(",\n")}})`;
}

/** The record of arguments is optional if every argument is. */
function argsParameter(parameters: Fields, types: DataTypes): string {
  const isOptional = parameters.fieldNames && parameters.fields.every((field) => optionOf(field));
  if (parameters.fields.length === 0) return "args: Record<string, never> = {}";
  return `args: ${types.fields(parameters)}${isOptional ? " = {}" : ""}`;
}

class ClientWriter {
  private readonly builder: DataTypes;
  private readonly bench: DataTypes;
  private readonly results: DataTypes;
  private readonly encoders: Encoders;

  constructor(identifiers: Identifiers) {
    this.builder = new DataTypes("builder", identifiers);
    this.bench = new DataTypes("bench", identifiers);
    this.results = new DataTypes("result", identifiers);
    this.encoders = new Encoders(this.builder);
  }

  client(identifier: string, blueprint: PublishedBlueprint): string {
    const { name, calls, events } = blueprint;
    const each = (
      kind: CallKind,
      write: (name: string, call: PublishedCall) => string | undefined,
    ): string[] =>
      [...calls]
        .filter(([, { receiver }]) => (receiver === "none") === (kind === "functions"))
        .flatMap(([callName, call]) => {
          const code = write(callName, call);
          return code === undefined ? [] : `${describe(callName, call)}${key(callName)}: ${code}`;
        });
    const building = (kind: CallKind, head: string): string[] =>
      each(kind, (callName, call) => this.builderCall(`${head}, ${literal(callName)}`, call));
    const running = (kind: CallKind, head: string): string[] =>
      each(kind, (callName, call) => this.benchCall(`${head}, ${literal(callName)}`, call));
    const readers = Array.from(events, ([event, type]) => {
      const list = `${this.results.of(type)}[]`;
      return `${key(event)}: (result: Result) => emitted(result, bench.address(component), ${literal(event)}) as ${list}`;
    });
    const [builder, bench] = ["builder: ManifestBuilder", "bench: Bench"];
    return `${comment(`A client of the blueprint \`${name}\`.`)}export const ${identifier} = {
      ${comment("Each call adds an instruction to the builder, and returns the builder.")}builder: {
        functions: ${factory([builder, "packageAddress: AddressArgument"], building("functions", `callFunction(packageAddress, ${literal(name)}`))},
        methods: ${factory([builder, "component: AddressArgument"], building("methods", "callMethod(component"))},
      },
      ${comment("Each call runs a transaction. A package or a component is given by its name on the bench, or its address.")}bench: {
        functions: ${factory([bench, "packageName: string"], running("functions", `callFunction(packageName + ${literal(`.${name}`)}`))},
        methods: ${factory([bench, "component: string"], running("methods", "call(component"))},
        ${comment("Each gives the events of its name that the component emitted in a transaction, in order.")}events: ${factory([bench, "component: string"], readers)},
      },
    };`;
  }

  flush(): string[] {
    // An encoder names the type of its parameter, so the encoders are written first.
    const encoders = this.encoders.flush();
    return [...this.results.flush(), ...this.bench.flush(), ...this.builder.flush(), ...encoders];
  }

  private builderCall(head: string, { input }: PublishedCall): string {
    if (input.kind !== "Tuple") return `(...args: Argument[]): ManifestBuilder => builder.${head}, ...args)`;
    const parameter = input.fields.length > 0 ? argsParameter(input, this.builder) : "";
    return `(${parameter}): ManifestBuilder => builder.${[head, ...this.encoders.fields(input, "args")].join(", ")})`;
  }

  /** The bench cannot make a call whose schema does not list its parameters. */
  private benchCall(head: string, { input, output }: PublishedCall): string | undefined {
    if (input.kind !== "Tuple") return undefined;
    const parameters = `${argsParameter(input, this.bench)}, options?: CallOptions`;
    return `(${parameters}) => bench.${head}, args, options) as Result<${this.results.of(output)}>`;
  }
}
