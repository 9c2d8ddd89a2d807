import { formatDecimal } from "../../../../src/values/decimal.js";
import { isFungibleResource } from "../../../../src/values/entity.js";
import { TestLedger } from "../../../support/ledger.js";

// In these manifests, `@name` is the address of that entity, and `@vault` is Alice's vault of `@token`.

export const DEPOSIT = `CALL_METHOD @alice "deposit_batch" Expression("ENTIRE_WORKTOP");`;

const fixedRole = (rule) =>
  `Some(Tuple(Some(Enum<AccessRule::${rule}>()), Some(Enum<AccessRule::DenyAll>())))`;
export const ANYBODY = fixedRole("AllowAll");
export const NOBODY = fixedRole("DenyAll");

const PERMISSIONS = ["mint", "burn", "freeze", "recall", "withdraw", "deposit"];
const roleList = (roles, names) => `Tuple(${names.map((name) => roles[name] ?? "None").join(", ")})`;
const NO_METADATA = "Tuple(Map<String, Tuple>(), Map<String, Enum>())";
const NO_OWNER = "Enum<OwnerRole::None>()";

export function createToken({
  supply = "100",
  divisibility = 18,
  tracked = true,
  roles = {},
  owner = NO_OWNER,
} = {}) {
  return `
    CREATE_FUNGIBLE_RESOURCE${supply ? "_WITH_INITIAL_SUPPLY" : ""}
      ${owner} ${tracked} ${divisibility}u8 ${supply ? `Decimal("${supply}")` : ""}
      ${roleList(roles, PERMISSIONS)} ${NO_METADATA} None;`;
}

export function ids(...list) {
  return `Array<NonFungibleLocalId>(${list.map((id) => `NonFungibleLocalId("${id}")`).join(", ")})`;
}

export function entries(list, data = `Tuple("A1", false)`) {
  const pairs = list.map((id) => `NonFungibleLocalId("${id}") => Tuple(${data})`);
  return `Map<NonFungibleLocalId, Tuple>(${pairs.join(", ")})`;
}

/** `Ticket { seat: String, used: bool }`. `second` is the well-known number of the second field's type. */
export function schema({
  names = `"seat", "used"`,
  second = 1,
  id = "Enum<1u8>(0u64)",
  mutable = `"used"`,
} = {}) {
  return `
    Enum<NonFungibleDataSchema::Local>(
      Enum<0u8>(Tuple(
        Array<Enum>(Enum<14u8>(Array<Enum>(Enum<0u8>(12u8), Enum<0u8>(${second}u8)))),
        Array<Tuple>(Tuple(Some("Ticket"), Some(Enum<0u8>(Array<String>(${names}))))),
        Array<Enum>(Enum<0u8>())
      )),
      ${id},
      Array<String>(${mutable})
    )`;
}

export function createTickets({
  idType = "Integer",
  supply = ["#1#", "#2#", "#3#", "#4#"],
  type = schema(),
  data,
  roles = {},
} = {}) {
  return `
    CREATE_NON_FUNGIBLE_RESOURCE${supply ? "_WITH_INITIAL_SUPPLY" : ""}
      ${NO_OWNER} Enum<NonFungibleIdType::${idType}>() true ${type} ${supply ? entries(supply, data) : ""}
      ${roleList(roles, [...PERMISSIONS, "update"])} ${NO_METADATA} None;`;
}

/** A composite is the list of its parts, so `Some(1)` is `["1"]` and `None` is `[]`. */
function plain(value) {
  if (value.kind === "Decimal") return formatDecimal(value.value);
  return (value.fields ?? value.elements)?.map(plain) ?? value.value;
}

/** A ledger on which Alice has created `@token` and holds its supply. She and Bob sign everything. */
export function world(creation = "") {
  const ledger = new TestLedger();
  const signers = ["alice", "bob"];
  const expand = (manifest) =>
    manifest.replaceAll("@vault", "@alice_token_vault").replace(/@(\w+)/g, 'Address("$${$1}")');

  /** Gives the events of `@token` and `@vault`. */
  function run(manifest, names = []) {
    const { events } = ledger.succeeds(expand(manifest), { signers, names });
    return events
      .map(({ emitter, name }) => `${ledger.nameOf(emitter).replace("alice_token_", "")} ${name}`)
      .filter((event) => /^(token|vault) /.test(event));
  }

  function refusal(manifest) {
    const { status, code, message } = ledger.run(expand(manifest), { signers });
    return status === "failure" ? `${code}: ${message}` : `(${status})`;
  }

  /** What the last instruction returns. */
  const answer = (manifest) => plain(ledger.succeeds(expand(manifest), { signers }).outputs.at(-1));

  const held = (person) =>
    isFungibleResource(ledger.nodes.get("token"))
      ? answer(`CALL_METHOD @${person} "balance" @token;`)
      : answer(`CALL_METHOD @${person} "non_fungible_local_ids" @token 100u32;`).toSorted();

  return { creation: run(creation + DEPOSIT, ["token"]), run, refusal, answer, held };
}
