import { randomUUID } from "node:crypto";
import { ApiError, FieldError } from "../request.js";

export function entityNotFound(address: string): ApiError {
  return new ApiError(404, `Entity not found: ${address}.`, { type: "EntityNotFoundError", address });
}

/** `expected` says what the endpoint takes, such as "an account". */
export function invalidEntity(address: string, expected: string): ApiError {
  return new ApiError(400, `Invalid entity: ${address} is not ${expected}.`, {
    type: "InvalidEntityError",
    address,
  });
}

/** An error that brings no `details` gets those of its status. */
export function gatewayErrorBody(error: ApiError): object {
  const { status, message, details = defaultDetails(error) } = error;
  return { message, code: status, details, trace_id: randomUUID() };
}

function defaultDetails(error: ApiError): object | undefined {
  const { status, message } = error;
  if (status === 500) return { type: "InternalServerError", exception: "Error", cause: message };
  if (status !== 400) return undefined;
  // The Gateway gives the path "?" to a problem that belongs to no field.
  const [path, problem] = error instanceof FieldError ? [error.field, error.problem] : ["?", message];
  return { type: "InvalidRequestError", validation_errors: [{ path, errors: [problem] }] };
}
