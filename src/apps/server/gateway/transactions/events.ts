import type { BlueprintId } from "../../../../native/signature.js";
import { MODULE_BLUEPRINTS } from "../../../../simulator/engine/modules.js";
import type { EmittedEvent } from "../../../../simulator/engine/transaction.js";
import { ANY_TYPE_ID, emitterJson } from "../../core/receipt.js";
import type { View } from "../../engineState/view.js";
import { toProgrammatic } from "../../sbor/programmatic.js";
import { declaredType } from "./typeInfo.js";

// Both forms follow `MapTransactions` in `TransactionQuerier.cs`.

export function eventJson({ network }: View, event: EmittedEvent): object {
  const { name, payload, type } = event;
  return { name, emitter: emitterJson(event, network), data: toProgrammatic(payload, network, type) };
}

/** The identifier has the emitter's own blueprint, even for an event of one of its modules. */
export function detailedEventJson(view: View, event: EmittedEvent): object {
  const { name, emitter, module, blueprint: functionBlueprint } = event;
  const info = view.reader.info(emitter);
  const object = info?.kind === "Object" ? info : undefined;
  const own =
    functionBlueprint === undefined ? object?.blueprint : { package: emitter, name: functionBlueprint };
  return {
    // Nothing records the blueprint of an object that was dropped in the transaction that made it.
    identifier: { package: own ? view.address(own.package) : "", blueprint: own?.name ?? "", event: name },
    payload_type_definition: typeDefinition(view, module === "Main" ? own : MODULE_BLUEPRINTS[module], name),
    emitter:
      functionBlueprint === undefined
        ? {
            type: "EntityMethod",
            method_emitter: { entity: view.address(emitter), module },
            outer_emitter: object?.outer && view.address(object.outer),
            global_emitter: view.address(object?.holder ?? emitter),
          }
        : { type: "PackageFunction", function_emitter: { blueprint: functionBlueprint } },
    payload: { programmatic_json: toProgrammatic(event.payload, view.network, event.type) },
  };
}

function typeDefinition(view: View, blueprint: BlueprintId | undefined, name: string): object {
  const type = blueprint && declaredType(view, blueprint, ({ events }) => events.get(name));
  if (!type) return { kind: "WellKnown", well_known_type_id: ANY_TYPE_ID };
  if (type.id.kind === "WellKnown") return { kind: "WellKnown", well_known_type_id: type.id.id };
  return {
    kind: "SchemaLocal",
    local_type_id: Number(type.id.index),
    entity: view.address(blueprint.package),
    schema_hash_hex: type.hash,
  };
}
