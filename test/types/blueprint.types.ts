import { blueprint, t } from "rtmkit/blueprint";

const counter = blueprint("Counter", {
  state: { count: t.u32, history: t.list(t.u32), till: t.vault },
  events: { Counted: { by: t.u32 } },
  roles: ["admin"],
});

counter.function("new", { returns: t.component }, ({ instantiate, xrd }) => {
  // @ts-expect-error: a field is missing
  instantiate({ count: 0, history: [] });
  // @ts-expect-error: no such role
  instantiate({ count: 0, history: [], till: xrd }, { roles: { boss: true } });
  return instantiate({ count: 0, history: [], till: xrd }, { roles: { admin: true } });
});

counter.method("add", { params: { by: t.u32, fee: t.bucket }, roles: ["admin"] }, ({ state, emit }, args) => {
  state.count += args.by;
  state.till.put(args.fee);
  emit("Counted", { by: args.by });
  // @ts-expect-error: no such field
  state.total = 1;
  // @ts-expect-error: a string is no u32
  state.count = "1";
  // @ts-expect-error: no such parameter
  state.count = args.times;
  // @ts-expect-error: a number is no bucket
  state.till.put(args.by);
  // @ts-expect-error: no such event
  emit("Reset", { by: 1 });
  // @ts-expect-error: the event's field has another type
  emit("Counted", { by: "1" });
});

counter.view("get", { returns: t.u32 }, ({ state }) => {
  // @ts-expect-error: a view cannot assign
  state.count = 0;
  // @ts-expect-error: nor change a list
  state.history.push(0);
  // @ts-expect-error: nor take from a vault
  state.till.take(1);
  return state.count;
});

// @ts-expect-error: the result has another type
counter.view("name", { returns: t.string }, ({ state }) => state.count);
// @ts-expect-error: no such role
counter.method("reset", { roles: ["boss"] }, () => undefined);
