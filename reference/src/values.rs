//! Writes SBOR values as JSON, with names wherever a schema gives them.

use radix_common::prelude::*;
use serde_json::{json, Value as Json};
use std::sync::LazyLock;

static ENCODER: LazyLock<AddressBech32Encoder> = LazyLock::new(AddressBech32Encoder::for_simulator);

/// A node with no known entity type is written in hex.
pub fn address(node: impl Into<NodeId>) -> String {
    let NodeId(bytes) = node.into();
    ENCODER.encode(&bytes).unwrap_or_else(|_| hex::encode(bytes))
}

#[derive(Clone, Copy)]
pub struct Type<'a> {
    schema: &'a SchemaV1<ScryptoCustomSchema>,
    id: LocalTypeId,
}

impl<'a> Type<'a> {
    pub fn new(schema: &'a SchemaV1<ScryptoCustomSchema>, id: LocalTypeId) -> Self {
        Self { schema, id }
    }

    /// The type of a field, of an array's elements, or of a map's keys (0) or values (1).
    fn part(self, variant: u8, index: usize) -> Option<Self> {
        let id = match self.schema.resolve_type_kind(self.id)? {
            TypeKind::Tuple { field_types } => field_types.get(index)?,
            TypeKind::Enum { variants } => variants.get(&variant)?.get(index)?,
            TypeKind::Array { element_type } => element_type,
            TypeKind::Map { key_type, value_type } => [key_type, value_type].get(index)?,
            _ => return None,
        };
        Some(Self { id: *id, ..self })
    }

    fn names(self) -> Option<&'a TypeMetadata> {
        self.schema.resolve_type_metadata(self.id)
    }
}

fn fields(values: &[ScryptoValue], of: Option<Type>, variant: u8, names: Option<&TypeMetadata>) -> Json {
    let values = values
        .iter()
        .enumerate()
        .map(|(index, value)| data(value, of.and_then(|of| of.part(variant, index))));
    match names.and_then(|names| names.child_names.as_ref()) {
        Some(ChildNames::NamedFields(names)) => names.iter().map(ToString::to_string).zip(values).collect(),
        _ => values.collect(),
    }
}

fn bytes(elements: &[ScryptoValue]) -> Vec<u8> {
    let byte = |element: &ScryptoValue| match element {
        Value::U8 { value } => Some(*value),
        _ => None,
    };
    elements.iter().filter_map(byte).collect()
}

fn custom(value: &ScryptoCustomValue) -> Json {
    match value {
        ScryptoCustomValue::Reference(node) => json!(address(node.0)),
        ScryptoCustomValue::Own(node) => json!({ "$own": address(node.0) }),
        ScryptoCustomValue::Decimal(number) => json!(number.to_string()),
        ScryptoCustomValue::PreciseDecimal(number) => json!(number.to_string()),
        ScryptoCustomValue::NonFungibleLocalId(id) => json!(id.to_string()),
    }
}

fn data(value: &ScryptoValue, of: Option<Type>) -> Json {
    let part = |index| of.and_then(|of| of.part(0, index));
    let names = of.and_then(Type::names);
    match value {
        Value::Bool { value } => json!(value),
        Value::I8 { value } => json!(value.to_string()),
        Value::I16 { value } => json!(value.to_string()),
        Value::I32 { value } => json!(value.to_string()),
        Value::I64 { value } => json!(value.to_string()),
        Value::I128 { value } => json!(value.to_string()),
        Value::U8 { value } => json!(value.to_string()),
        Value::U16 { value } => json!(value.to_string()),
        Value::U32 { value } => json!(value.to_string()),
        Value::U64 { value } => json!(value.to_string()),
        Value::U128 { value } => json!(value.to_string()),
        Value::String { value } => json!(value),
        Value::Custom { value } => custom(value),
        Value::Tuple { fields: values } => fields(values, of, 0, names),
        Value::Enum { discriminator, fields: values } => {
            let names = names.and_then(|names| match &names.child_names {
                Some(ChildNames::EnumVariants(variants)) => variants.get(discriminator),
                _ => None,
            });
            let name = names.and_then(TypeMetadata::get_name);
            json!({ "$variant": discriminator, "name": name, "fields": fields(values, of, *discriminator, names) })
        }
        Value::Array { element_value_kind: ValueKind::U8, elements } => {
            json!({ "$bytes": hex::encode(bytes(elements)) })
        }
        Value::Array { elements, .. } => elements.iter().map(|element| data(element, part(0))).collect(),
        Value::Map { entries, .. } => {
            let entries =
                entries.iter().map(|(key, value)| json!([data(key, part(0)), data(value, part(1))]));
            json!({ "$map": Json::from_iter(entries) })
        }
    }
}

pub fn describe(payload: &[u8], of: Option<Type>) -> Json {
    let value = scrypto_decode(payload).ok();
    json!({ "hex": hex::encode(payload), "data": value.map(|value| data(&value, of)) })
}
