//! What each vault gained or lost, apart from fees.

use crate::ledger::Ledger;
use crate::values::address;
use radix_common::prelude::*;
use radix_engine::blueprints::consensus_manager::*;
use radix_engine::system::system_substates::FieldSubstate;
use radix_engine::transaction::{BalanceChange, CommitResult};
use radix_engine_interface::prelude::MAIN_BASE_PARTITION;
use radix_substate_store_interface::interface::SubstateDatabaseExtensions;
use serde_json::{json, Value};

fn rewards_vault(ledger: &Ledger) -> NodeId {
    let rewards: FieldSubstate<VersionedConsensusManagerValidatorRewards> =
        ledger.database.get_existing_substate(
            CONSENSUS_MANAGER,
            MAIN_BASE_PARTITION,
            ConsensusManagerField::ValidatorRewards,
        );
    rewards.into_payload().fully_update_and_into_latest_version().rewards_vault.0 .0
}

/// The XRD that paying the fee moved into each vault, or out of it.
fn fee_movements(ledger: &Ledger, result: &CommitResult) -> Vec<(NodeId, Decimal)> {
    let destination = &result.fee_destination;
    let paid = result.fee_source.paying_vaults.iter().map(|(vault, amount)| (*vault, -*amount));
    let royalties =
        destination.to_royalty_recipients.iter().map(|(recipient, amount)| (recipient.vault_id(), *amount));
    let rewards = (rewards_vault(ledger), destination.to_proposer + destination.to_validator_set);
    paid.chain(royalties).chain([rewards]).collect()
}

pub fn changes(ledger: &Ledger, result: &CommitResult) -> Vec<Value> {
    let mut changes = result.state_update_summary.vault_balance_changes.clone();
    for (vault, moved) in fee_movements(ledger, result) {
        let entry = changes.entry(vault).or_insert((XRD, BalanceChange::Fungible(Decimal::ZERO)));
        if let BalanceChange::Fungible(amount) = &mut entry.1 {
            *amount -= moved;
        }
    }
    let texts = |ids: &BTreeSet<NonFungibleLocalId>| ids.iter().map(ToString::to_string).collect::<Vec<_>>();
    let describe = |(vault, (resource, change))| {
        let mut entry = match change {
            BalanceChange::Fungible(amount) if amount.is_zero() => return None,
            BalanceChange::Fungible(amount) => json!({ "amount": amount.to_string() }),
            BalanceChange::NonFungible { added, removed } => {
                json!({ "added": texts(&added), "removed": texts(&removed) })
            }
        };
        entry["vault"] = json!(address(vault));
        entry["owner"] = json!(address(ledger.owners.global_owner(vault)));
        entry["resource"] = json!(address(resource));
        Some(entry)
    };
    changes.into_iter().filter_map(describe).collect()
}
