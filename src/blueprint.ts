// `rtmkit/blueprint`. It only describes blueprints, so that any copy of rtmkit can run them.

export { type Blueprint, blueprint, type Signature } from "./simulator/typescript/blueprint.js";
export type {
  Action,
  CollectionOptions,
  ComponentOptions,
  Context,
  Declaration,
  FunctionContext,
  MethodContext,
  Metadata,
  ResourceOptions,
  Rule,
  TokenOptions,
  ViewContext,
  WritingContext,
} from "./simulator/typescript/context.js";
export { dec, fail } from "./simulator/typescript/helpers.js";
export type {
  Bucket,
  Collection,
  Container,
  Contents,
  Frozen,
  Proof,
  Store,
  Treasury,
  Vault,
} from "./simulator/typescript/objects.js";
export {
  type Fields,
  type Input,
  type Inputs,
  type Output,
  type Outputs,
  t,
  type Type,
} from "./simulator/typescript/types.js";
export type { Amount } from "./values/amount.js";
