import { ROLE_ASSIGNMENT } from "../../../../src/native/modules.js";
import { moduleId, type ModuleId } from "../../../../src/sbor/wellKnownTypes.js";
import { actAs, canActAs } from "../auth.js";
import { string } from "../draft.js";
import { rolesOf } from "../operations.js";
import { textFor } from "../texts.js";
import { type Hint, type Hints, when } from "./hint.js";

const role: Hint = (draft, node, { access }) => {
  const { world, random } = draft;
  const usual: ModuleId[] = ["Main", "Main", ...(world.info(node)?.modules ?? ["Metadata" as const])];
  const module = random.pick(draft.risks(0.1) ? (["Royalty", "RoleAssignment"] as const) : usual);
  const known = draft.risks(0.1) ? undefined : random.any(Object.entries(rolesOf(world, node, module)));
  const [key, updaters] = known ?? [textFor(draft, "RoleKey"), []];
  const args = { module: moduleId.encode(module), role_key: string(key) };
  if (access.kind !== "roleUpdater") return { args };
  const updater = updaters.find((name) => canActAs(draft, node, name, module));
  if (updater) actAs(draft, node, updater, module);
  return when(draft, updater, { args });
};

const owner: Hint = (draft, node) => {
  const { updater } = draft.world.ask(node, ROLE_ASSIGNMENT.calls.get_owner_role, {});
  const advice = when(draft, updater === "Owner" && canActAs(draft, node));
  if (advice) actAs(draft, node);
  return advice;
};

const royalty: Hint = ({ world, random }, node) => {
  const id = world.info(node)?.blueprint;
  const calls = id && world.engine.core.read((reader) => reader.definition(id)?.calls);
  return { args: { method: string(random.any([...(calls?.keys() ?? [])]) ?? "unknown") } };
};

export const MODULE_HINTS: Hints = {
  "RoleAssignment.set": role,
  "RoleAssignment.get": role,
  "RoleAssignment.set_owner": owner,
  "RoleAssignment.lock_owner": owner,
  ComponentRoyalty: royalty,
};
