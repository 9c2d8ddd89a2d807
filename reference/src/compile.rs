//! The reference compiler, and the static validation that a node applies to what it compiled.

use crate::{failure, Answer};
use radix_common::prelude::*;
use radix_transactions::manifest::*;
use serde::Deserialize;
use serde_json::{json, Value};

#[derive(Deserialize, Default, Clone, Copy)]
enum Kind {
    #[default]
    V1,
    SystemV1,
    V2,
    SubintentV2,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    text: String,
    #[serde(default)]
    kind: Kind,
    network: Option<String>,
    #[serde(default)]
    blobs: Vec<String>,
}

pub fn blob_provider(blobs: &[String]) -> Result<BlobProvider, String> {
    let blobs: Result<_, _> = blobs.iter().map(hex::decode).collect();
    let blobs = blobs.map_err(|error| format!("A blob is not hex: {error}"))?;
    Ok(BlobProvider::new_with_blobs(blobs))
}

pub fn describe_error(error: &CompileError) -> Value {
    let (mut description, span) = match error {
        CompileError::LexerError(error) => (failure::describe(&error.error_kind), error.span),
        CompileError::ParserError(error) => (failure::describe(&error.error_kind), error.span),
        CompileError::GeneratorError(error) => (failure::describe(&error.error_kind), error.span),
    };
    description["line"] = json!(span.start.line_idx + 1);
    description
}

pub fn answer(request: &Request) -> Answer {
    let name = request.network.as_deref().unwrap_or("simulator");
    let network = NetworkDefinition::from_str(name).map_err(|_| format!("Unknown network {name}."))?;
    let kind = match request.kind {
        Kind::V1 => ManifestKind::V1,
        Kind::SystemV1 => ManifestKind::SystemV1,
        Kind::V2 => ManifestKind::V2,
        Kind::SubintentV2 => ManifestKind::SubintentV2,
    };
    let manifest = match compile_any_manifest(&request.text, kind, &network, blob_provider(&request.blobs)?) {
        Ok(manifest) => manifest,
        Err(error) => return Ok(json!({ "error": describe_error(&error) })),
    };
    let mut answer = match manifest_encode(&manifest) {
        Ok(bytes) => json!({ "hex": hex::encode(bytes) }),
        Err(error) => return Ok(json!({ "error": failure::describe(&error) })),
    };
    if let Err(error) = manifest.validate(ValidationRuleset::cuttlefish()) {
        answer["invalid"] = failure::describe(&error);
    }
    Ok(answer)
}
