// The functions of lodash-es that the slim Chevrotain calls, for the arguments that it gives them.

export const { assign } = Object;
export const { isArray } = Array;
export const keys = (object) => Object.keys(object ?? {});
export const values = (object) => Object.values(object ?? {});
export const has = (object, key) => object != null && Object.hasOwn(object, key);
export const clone = (value) => (isArray(value) ? [...value] : { ...value });
export const isEmpty = (value) => (value?.length ?? keys(value).length) === 0;
export const isFunction = (value) => typeof value === "function";
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isString = (value) => typeof value === "string";
export const isUndefined = (value) => value === undefined;
export const identity = (value) => value;
export const noop = () => {};

const entries = (items) => (isArray(items) ? [...items.entries()] : Object.entries(items ?? {}));

export const map = (items, change) => entries(items).map(([key, item]) => change(item, key));
export const forEach = (items, visit) => entries(items).every(([key, item]) => visit(item, key) !== false);
export const reduce = (items, add, start) =>
  entries(items).reduce((sum, [key, item]) => add(sum, item, key), start);
export const every = (items, test) => values(items).every((item) => test(item));
export const some = (items, test) => values(items).some((item) => test(item));
export const reject = (items, test) => items.filter((item) => !test(item));
export const includes = (items, item) => items.includes(item);
export const compact = (items) => items.filter(Boolean);
export const difference = (items, others) => items.filter((item) => !others.includes(item));
export const drop = (items, count = 1) => items.slice(count);
export const flatten = (items) => items.flat();
export const last = (items) => items.at(-1);
export const uniq = (items) => [...new Set(items)];
export const pickBy = (object, test) => Object.fromEntries(entries(object).filter(([, item]) => test(item)));
export const defaults = (object, rest) => ({ ...rest, ...pickBy(object, (item) => item !== undefined) });
