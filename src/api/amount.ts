export * from "../values/amount.js";
