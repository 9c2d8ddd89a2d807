//! Compiles, signs and notarizes a transaction, with its subintents.

use crate::compile::{blob_provider, describe_error};
use crate::{failure, keys};
use radix_common::prelude::*;
use radix_transactions::manifest::*;
use radix_transactions::prelude::*;
use serde::Deserialize;
use serde_json::Value;

const DEFAULT_NOTARY: keys::Signer = keys::Signer::Secp256k1(0xffff_ffff);
const VALID_EPOCHS: u64 = 10;
/// Well past the network's limit, so that the validator judges depth. This only ends a circle.
const MAX_DEPTH: usize = 8;

#[derive(Deserialize, Default, Clone, Copy)]
enum Kind {
    #[default]
    V1,
    V2,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Child {
    text: String,
    #[serde(default)]
    signers: Vec<keys::Signer>,
    #[serde(default)]
    blobs: Vec<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Transaction {
    text: String,
    #[serde(default)]
    kind: Kind,
    #[serde(default)]
    signers: Vec<keys::Signer>,
    #[serde(default)]
    blobs: Vec<String>,
    /// The subintents of every depth, by the id that `USE_CHILD` gives them.
    #[serde(default)]
    children: BTreeMap<String, Child>,
    #[serde(default)]
    tip_percent: u16,
    tip_basis_points: Option<u32>,
    notary: Option<keys::Signer>,
    #[serde(default)]
    notary_is_signatory: bool,
}

pub enum Refusal {
    BadRequest(String),
    /// The compiler or the validator refuses the transaction.
    Invalid(Value),
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Self::BadRequest(message)
    }
}

pub fn invalid(error: impl Debug) -> Refusal {
    Refusal::Invalid(failure::describe(&error))
}

fn compile_text<M: BuildableManifest>(text: &str, blobs: &[String]) -> Result<M, Refusal> {
    compile_manifest(text, &NetworkDefinition::simulator(), blob_provider(blobs)?)
        .map_err(|error| Refusal::Invalid(describe_error(&error)))
}

fn sign(signers: &[keys::Signer], hash: &impl IsHash) -> Result<Vec<IntentSignatureV1>, String> {
    signers
        .iter()
        .map(|signer| Ok(IntentSignatureV1(signer.private_key()?.sign_with_public_key(hash))))
        .collect()
}

struct Notarizer<'a> {
    transaction: &'a Transaction,
    notary: PrivateKey,
    epoch: Epoch,
    nonce: u32,
    subintents: Vec<SubintentV2>,
    subintent_signatures: Vec<IntentSignaturesV2>,
    intent_count: u64,
}

impl Notarizer<'_> {
    fn end_epoch(&self) -> Epoch {
        Epoch::of(self.epoch.number().saturating_add(VALID_EPOCHS))
    }

    fn v1(self) -> Result<RawNotarizedTransaction, Refusal> {
        let Transaction { text, blobs, signers, .. } = self.transaction;
        if self.transaction.tip_basis_points.is_some() {
            return Err(Refusal::BadRequest("Only V2 takes tipBasisPoints.".into()));
        }
        let settings = PreparationSettings::latest_ref();
        let (instructions, blobs) = compile_text::<TransactionManifestV1>(text, blobs)?.for_intent();
        let header = TransactionHeaderV1 {
            network_id: NetworkDefinition::simulator().id,
            start_epoch_inclusive: self.epoch,
            end_epoch_exclusive: self.end_epoch(),
            nonce: self.nonce,
            notary_public_key: self.notary.public_key(),
            notary_is_signatory: self.transaction.notary_is_signatory,
            tip_percentage: self.transaction.tip_percent,
        };
        let intent = IntentV1 { header, instructions, blobs, message: MessageV1::None };
        let hash = intent.prepare(settings).map_err(invalid)?.transaction_intent_hash();
        let intent_signatures = IntentSignaturesV1 { signatures: sign(signers, &hash)? };
        let signed_intent = SignedIntentV1 { intent, intent_signatures };
        let hash = signed_intent.prepare(settings).map_err(invalid)?.signed_transaction_intent_hash();
        let notary_signature = NotarySignatureV1(self.notary.sign_without_public_key(&hash));
        NotarizedTransactionV1 { signed_intent, notary_signature }.to_raw().map_err(invalid)
    }

    /// Adds the subintent that an id stands for, and gives its real hash.
    fn add_child(&mut self, id: SubintentHash, depth: usize) -> Result<SubintentHash, Refusal> {
        let encoder = TransactionHashBech32Encoder::for_simulator();
        let id = encoder.encode(&id).map_err(invalid)?;
        let child = self.transaction.children.get(&id).ok_or_else(|| format!("`children` lacks {id}."))?;
        if depth > MAX_DEPTH {
            return Err(format!("{id} is nested more than {MAX_DEPTH} deep.").into());
        }
        let manifest = compile_text::<SubintentManifestV2>(&child.text, &child.blobs)?;
        let subintent = SubintentV2 { intent_core: self.intent_core(manifest.for_intent(), depth)? };
        let hash = subintent.prepare(PreparationSettings::latest_ref()).map_err(invalid)?.subintent_hash();
        self.subintents.push(subintent);
        self.subintent_signatures.push(IntentSignaturesV2 { signatures: sign(&child.signers, &hash)? });
        Ok(hash)
    }

    fn intent_core(
        &mut self,
        (instructions, blobs, declared): (InstructionsV2, BlobsV1, ChildSubintentSpecifiersV2),
        depth: usize,
    ) -> Result<IntentCoreV2, Refusal> {
        let mut children = index_set_new();
        for child in declared.children {
            children.insert(ChildSubintentSpecifier { hash: self.add_child(child.hash, depth + 1)? });
        }
        // Two children with the same text still need different hashes.
        self.intent_count += 1;
        let header = IntentHeaderV2 {
            network_id: NetworkDefinition::simulator().id,
            start_epoch_inclusive: self.epoch,
            end_epoch_exclusive: self.end_epoch(),
            min_proposer_timestamp_inclusive: None,
            max_proposer_timestamp_exclusive: None,
            intent_discriminator: (self.intent_count << 32) + u64::from(self.nonce),
        };
        let children = ChildSubintentSpecifiersV2 { children };
        Ok(IntentCoreV2 { header, blobs, message: MessageV2::None, children, instructions })
    }

    fn v2(mut self) -> Result<RawNotarizedTransaction, Refusal> {
        let Transaction { text, blobs, signers, tip_percent, tip_basis_points, .. } = self.transaction;
        let settings = PreparationSettings::latest_ref();
        let manifest = compile_text::<TransactionManifestV2>(text, blobs)?;
        let transaction_intent = TransactionIntentV2 {
            root_intent_core: self.intent_core(manifest.for_intent(), 0)?,
            transaction_header: TransactionHeaderV2 {
                notary_public_key: self.notary.public_key(),
                notary_is_signatory: self.transaction.notary_is_signatory,
                tip_basis_points: tip_basis_points.unwrap_or(u32::from(*tip_percent) * 100),
            },
            non_root_subintents: NonRootSubintentsV2(self.subintents),
        };
        let hash = transaction_intent.prepare(settings).map_err(invalid)?.transaction_intent_hash();
        let signed_transaction_intent = SignedTransactionIntentV2 {
            transaction_intent,
            transaction_intent_signatures: IntentSignaturesV2 { signatures: sign(signers, &hash)? },
            non_root_subintent_signatures: NonRootSubintentSignaturesV2 {
                by_subintent: self.subintent_signatures,
            },
        };
        let hash =
            signed_transaction_intent.prepare(settings).map_err(invalid)?.signed_transaction_intent_hash();
        let notary_signature = NotarySignatureV2(self.notary.sign_without_public_key(&hash));
        NotarizedTransactionV2 { signed_transaction_intent, notary_signature }.to_raw().map_err(invalid)
    }
}

impl Transaction {
    pub fn notarize(&self, epoch: Epoch, nonce: u32) -> Result<RawNotarizedTransaction, Refusal> {
        let notarizer = Notarizer {
            transaction: self,
            notary: self.notary.as_ref().unwrap_or(&DEFAULT_NOTARY).private_key()?,
            epoch,
            nonce,
            subintents: vec![],
            subintent_signatures: vec![],
            intent_count: 0,
        };
        match self.kind {
            Kind::V1 => notarizer.v1(),
            Kind::V2 => notarizer.v2(),
        }
    }
}
