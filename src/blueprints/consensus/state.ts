import { CONSENSUS_CLOCK } from "../../engine/layout.js";
import { consensusConfig } from "../../language/native/consensus.js";
import * as t from "../../sbor/codec.js";
import { declareState, field } from "../sdk/state.js";

export const manager = declareState({
  clock: field(CONSENSUS_CLOCK.codec),
  config: field(consensusConfig),
  started: field(t.bool),
});
