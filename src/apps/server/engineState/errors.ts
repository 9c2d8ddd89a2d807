import { ApiError } from "../request.js";

type Item = "Blueprint" | "Schema" | "Entity" | "Module" | "Field" | "Collection" | "EntryKey";

export function badRequest(message: string, details?: object): ApiError {
  return new ApiError(400, message, details);
}

/** A node answers 404, though its schema lists none (`engine_state_api/errors.rs`). */
export function notFound(item: Item, message: string): ApiError {
  return new ApiError(404, message, { error_type: "RequestedItemNotFound", item_type: item });
}

export function invalid(item: Item, message: string): ApiError {
  return badRequest(message, { error_type: "RequestedItemInvalid", item_type: item });
}
