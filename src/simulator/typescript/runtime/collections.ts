import { NON_FUNGIBLE_RESOURCE } from "../../../native/resource.js";
import * as t from "../../../sbor/codec.js";
import type { Type } from "../../../sbor/type.js";
import type { NodeId } from "../../../values/entity.js";
import type { LocalId } from "../../../values/nonFungibleId.js";
import { quote } from "../../../values/text.js";
import { call } from "../../engine/calls.js";
import { fail } from "../../engine/failure.js";
import type { Collection } from "../objects.js";
import { withAuthority } from "./rules.js";
import type { Session } from "./session.js";

const MANAGER = NON_FUNGIBLE_RESOURCE.calls;

function fieldType(data: Type, name: string): Type {
  const found = data.kind === "Tuple" ? data.fields[data.fieldNames?.indexOf(name) ?? -1] : undefined;
  return found ?? fail("UnknownMutableFieldName", `the data has no field ${quote(name)}`);
}

export function collectionHandle(session: Session, resource: NodeId, type: Type): object {
  const { system } = session;
  const localId = (id: unknown): LocalId => session.read(id, t.localId, "the id");
  return session.expose<Collection<unknown, object>>({
    kind: "Collection",
    resource: session.address(resource),
    data(id) {
      const value = call(system, resource, MANAGER.get_non_fungible, { id: localId(id) });
      const problem = system.mismatch(value, type);
      if (problem)
        fail(
          "BlueprintPayloadValidationError",
          (name) => `the data of ${name(resource)} is not as declared: ${problem}`,
        );
      return session.decode(value, type);
    },
    mint(id, data) {
      const entries = new Map([[localId(id), [session.encode(data, type, "the data")] as const]]);
      return session.handle(
        withAuthority(session, resource, "minter", () => call(system, resource, MANAGER.mint, { entries })),
      );
    },
    update: (id, changes) =>
      withAuthority(session, resource, "non_fungible_data_updater", () => {
        for (const [field_name, change] of Object.entries(changes)) {
          const data = session.encode(change, fieldType(type, field_name), field_name);
          call(system, resource, MANAGER.update_non_fungible_data, { id: localId(id), field_name, data });
        }
      }),
  });
}
