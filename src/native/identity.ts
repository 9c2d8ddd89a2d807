// Upstream declares these methods and their roles in `blueprints/identity/package.rs`.

import * as t from "../sbor/codec.js";
import { bucket, ownerRole } from "../sbor/wellKnownTypes.js";
import { IDENTITY_PACKAGE } from "../values/wellKnown.js";
import { addressOf, blueprintInterface, fn, method, PUBLIC, roles, SELF_ROLE } from "./signature.js";

const id = { package: IDENTITY_PACKAGE, name: "Identity" };
const identity = addressOf(id);

export const IDENTITY = blueprintInterface({
  ...id,
  roles: { securify: [SELF_ROLE] },
  calls: {
    create_advanced: fn(PUBLIC, { owner_role: ownerRole }, identity),
    create: fn(PUBLIC, {}, t.tuple(identity, bucket)),
    securify: method(roles("securify"), {}, bucket),
  },
});
