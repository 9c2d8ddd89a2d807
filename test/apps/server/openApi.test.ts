import { describe, expect, it } from "vitest";
import { officialValidator, ResponseValidator } from "../../support/openApi.js";
import { checkedAnswer } from "../../support/server.js";

const ref = (name: string) => ({ $ref: `#/components/schemas/${name}` });

describe("the validator of responses", () => {
  const validator = new ResponseValidator({
    paths: {
      "/shape": {
        post: { responses: { 200: { content: { "application/json": { schema: ref("Shape") } } } } },
      },
    },
    components: {
      schemas: {
        Shape: {
          type: "object",
          required: ["type", "name"],
          discriminator: {
            propertyName: "type",
            mapping: { Dot: ref("Dot").$ref, Frame: ref("Frame").$ref },
          },
        },
        Dot: { allOf: [ref("Shape"), { required: ["size"], properties: { size: { type: "integer" } } }] },
        Frame: { allOf: [ref("Shape"), { properties: { inner: ref("Shape") } }] },
      },
    },
  });
  const dot = { type: "Dot", name: "a", size: 1 };

  it("accepts a subtype inside another", () => {
    expect(validator.problem("/shape", 200, { type: "Frame", name: "b", inner: dot })).toBeUndefined();
  });

  it.each([
    [{ ...dot, size: undefined }, "required property 'size'"],
    [{ ...dot, name: undefined }, "required property 'name'"],
    [{ ...dot, type: "Line" }, "/type must be equal to one of"],
    [{ type: "Frame", name: "b", inner: { ...dot, size: "1" } }, "/inner/size must be integer"],
  ])("refuses %j", (body, problem) => {
    expect(validator.problem("/shape", 200, body)).toContain(problem);
  });

  it.runIf(officialValidator("engine-state"))(
    "holds answers to the official schemas",
    async () => {
      const check = (path: string, status: number, body: object) =>
        checkedAnswer(path, Response.json(body, { status }));
      const error = { message: "No.", trace_id: "1", details: { error_type: "StateVersionInFuture" } };
      await expect(check("/engine-state/entity/info", 400, error)).rejects.toThrow("current_state_version");
      await expect(check("/engine-state/entity/info", 200, {})).rejects.toThrow("required property");
      const basic = { error_type: "Basic", code: 413, message: "No." };
      await expect(check("/core/transaction/submit", 413, basic)).rejects.toThrow("error_type");
      await expect(check("/core/transaction/status", 413, basic)).resolves.toMatchObject({ status: 413 });
    },
    60_000,
  );
});
