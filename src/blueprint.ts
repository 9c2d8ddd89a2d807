// `rtmkit/blueprint`. It only describes blueprints, so that any copy of rtmkit can run them.

export { type Blueprint, blueprint, type Signature } from "./sdk/blueprint.js";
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
} from "./sdk/context.js";
export { dec, fail } from "./sdk/helpers.js";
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
} from "./sdk/objects.js";
export {
  type Fields,
  type Input,
  type Inputs,
  type Output,
  type Outputs,
  t,
  type Type,
} from "./sdk/types.js";
export type { Amount } from "./values/amount.js";
