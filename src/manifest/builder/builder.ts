import type { BlueprintInterface } from "../../native/signature.js";
import { refuseData } from "../../sbor/data/plain.js";
import { type Amount, variableTexts } from "../../values/amount.js";
import { listed } from "../../values/text.js";
import { compileText } from "../check/compileText.js";
import { format } from "../format/format.js";
import { OPERANDS } from "../language/instructions.js";
import { MANIFEST_KINDS, type ManifestKind } from "../language/program.js";
import { locate, type LocatedDiagnostic } from "../syntax/locate.js";
import type { CallArgument } from "./argument.js";
import { Draft } from "./draft.js";
import type { Addable, AddressInput, Operands, RecordParameter } from "./input.js";
import { addNativeCall, isReachable } from "./nativeCall.js";
import { type MethodReceiver, type NativeCalls, type NativeName, NATIVES } from "./natives.js";
import { readNetwork } from "./network.js";

/**
 * Writes a manifest, one instruction at a time. Each method changes the builder and returns it. A wrong argument
 * throws an `OptionError` at once and adds nothing.
 */
export class ManifestBuilder {
  readonly #draft: Draft;

  /**
   * `network` is a name such as `"mainnet"`, `"stokenet"` or `"simulator"`. Every address must be on that
   * network.
   */
  constructor(network: string) {
    this.#draft = new Draft(readNetwork(network));
  }

  /**
   * Returns the functions of a native blueprint. Each takes named arguments, adds its call and returns the
   * builder.
   */
  native<Name extends NativeName>(blueprint: Name): NativeCalls<Name, "none", this>;
  /**
   * Returns the methods of a native entity, or of a module of any entity. Each takes named arguments, adds
   * its call and returns the builder.
   */
  native<Name extends NativeName>(
    blueprint: Name,
    address: AddressInput,
  ): NativeCalls<Name, MethodReceiver<Name>, this>;
  native(name: NativeName, ...receiver: [AddressInput?]): object {
    if (!Object.hasOwn(NATIVES, name))
      refuseData("The blueprint", name, `expected ${listed(Object.keys(NATIVES), "or", 32)}`);
    const blueprint: BlueprintInterface = NATIVES[name];
    const calls = Object.values(blueprint.calls).filter((call) => isReachable(call, receiver.length > 0));
    return Object.fromEntries(
      calls.map((call) => [
        call.name,
        (args: unknown = {}) => {
          addNativeCall(this.#draft, { blueprint, call, address: receiver[0], args });
          return this;
        },
      ]),
    );
  }

  /** Calls a method of any component, with values from `arg` and `handle`. */
  callMethod(address: AddressInput, method: string, ...args: readonly CallArgument[]): this {
    return this.add("CALL_METHOD", { address, method, args });
  }

  /** Calls a function of any blueprint, with values from `arg` and `handle`. */
  callFunction(
    packageAddress: AddressInput,
    blueprint: string,
    name: string,
    ...args: readonly CallArgument[]
  ): this {
    return this.add("CALL_FUNCTION", { package: packageAddress, blueprint, function: name, args });
  }

  /**
   * Adds any instruction, with its operands by name. A `USE_` header goes to the top. For an alias, use
   * `native`.
   */
  add<Name extends Addable>(instruction: Name, ...operands: RecordParameter<Operands<Name>>): this;
  add(instruction: Addable, operands: unknown = {}): this {
    if (!Object.hasOwn(OPERANDS, instruction))
      refuseData(
        "The instruction",
        instruction,
        "no instruction has that name, and aliases are written with native()",
      );
    this.#draft.add(instruction, operands);
    return this;
  }

  /** The contents of each `arg.blob`, to send with the text. */
  get blobs(): Uint8Array[] {
    return Array.from(this.#draft.blobs.values(), (blob) => blob.slice());
  }

  /** Returns the manifest, as `rtm fmt` lays it out. */
  toString(): string {
    return format(this.#draft.text).text;
  }

  /**
   * Compiles the manifest with its blobs, as `compile` does. There are no `bytes` if a diagnostic is an
   * error. `variables` fills the placeholders, and by default `kind` is inferred.
   */
  compile(
    options: {
      readonly variables?: Readonly<Record<string, Amount | undefined>>;
      readonly kind?: ManifestKind;
    } = {},
  ): { readonly bytes?: Uint8Array; readonly diagnostics: readonly LocatedDiagnostic[] } {
    const { kind } = options;
    if (kind !== undefined && !MANIFEST_KINDS.includes(kind))
      refuseData("The kind", kind, `expected ${listed(MANIFEST_KINDS, "or")}`);
    const variables = variableTexts(options.variables ?? {});
    const text = this.toString();
    const { bytes, diagnostics } = compileText(text, {
      network: this.#draft.network,
      kind,
      variables,
      blobs: this.blobs,
    });
    return { bytes, diagnostics: locate(diagnostics, text) };
  }
}
