//! Private keys, as requests name them.

use crate::{values::address, Answer};
use radix_common::prelude::*;
use radix_transactions::prelude::PrivateKey;
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize, Clone, Copy)]
#[serde(rename_all = "lowercase")]
pub enum Curve {
    Secp256k1,
    Ed25519,
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Secret {
    Number(u64),
    Hex(String),
}

#[derive(Deserialize)]
#[serde(untagged)]
pub enum Signer {
    Secp256k1(u64),
    OnCurve { curve: Curve, key: Secret },
}

impl Signer {
    pub fn private_key(&self) -> Result<PrivateKey, String> {
        let (curve, secret) = match self {
            Self::Secp256k1(number) => (Curve::Secp256k1, &Secret::Number(*number)),
            Self::OnCurve { curve, key } => (*curve, key),
        };
        let text = match secret {
            Secret::Number(number) => format!("{number:064x}"),
            Secret::Hex(text) => text.clone(),
        };
        let key = hex::decode(&text).ok().and_then(|bytes| match curve {
            Curve::Secp256k1 => Secp256k1PrivateKey::from_bytes(&bytes).ok().map(Into::into),
            Curve::Ed25519 => Ed25519PrivateKey::from_bytes(&bytes).ok().map(Into::into),
        });
        key.ok_or_else(|| format!("{text} is not a private key."))
    }

    pub fn describe(&self) -> Answer {
        let key = self.private_key()?.public_key();
        let bytes = match key {
            PublicKey::Secp256k1(key) => key.to_vec(),
            PublicKey::Ed25519(key) => key.to_vec(),
        };
        let badge = NonFungibleGlobalId::from_public_key(key);
        Ok(json!({
            "publicKey": hex::encode(bytes),
            "account": address(ComponentAddress::preallocated_account_from_public_key(&key)),
            "identity": address(ComponentAddress::preallocated_identity_from_public_key(&key)),
            "badge": format!("{}:{}", address(badge.resource_address()), badge.local_id()),
        }))
    }
}
