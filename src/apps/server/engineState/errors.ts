import { ApiError } from "../request.js";

type Item = "Blueprint" | "Schema" | "Entity" | "Module" | "Field" | "Collection" | "EntryKey";

/** The schema has no 404: what is missing is a client's error like any other. */
export function badRequest(message: string, details?: object): ApiError {
  return new ApiError(400, message, details);
}

export function notFound(item: Item, message: string): ApiError {
  return badRequest(message, { error_type: "RequestedItemNotFound", item_type: item });
}

export function invalid(item: Item, message: string): ApiError {
  return badRequest(message, { error_type: "RequestedItemInvalid", item_type: item });
}
