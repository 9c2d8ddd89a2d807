export type CompiledModule = object;

export interface Memory {
  readonly buffer: ArrayBuffer;
  grow(pages: number): number;
}

export interface Global<T = unknown> {
  value: T;
}

type Imports = Readonly<Record<string, Readonly<Record<string, unknown>>>>;

interface WebAssemblyApi {
  validate(code: Uint8Array): boolean;
  readonly Module: new (code: Uint8Array) => CompiledModule;
  readonly Instance: new (
    module: CompiledModule,
    imports: Imports,
  ) => { readonly exports: Readonly<Record<string, unknown>> };
  readonly CompileError: new () => Error;
  readonly RuntimeError: new () => Error;
}

/** Every JavaScript engine has it, but TypeScript declares it only with the DOM. */
export const { WebAssembly } = globalThis as unknown as { WebAssembly: WebAssemblyApi };
