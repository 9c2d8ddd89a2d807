//! Reads and sets the epoch and the time, and ends epochs as consensus does.

use crate::ledger::{Database, Ledger};
use crate::receipt::{self, Detail};
use crate::{values::address, Answer};
use radix_common::prelude::*;
use radix_engine::blueprints::consensus_manager::*;
use radix_engine::blueprints::transaction_tracker::TransactionTrackerSubstate;
use radix_engine::system::system_substates::FieldSubstate;
use radix_engine::transaction::ExecutionConfig;
use radix_engine_interface::blueprints::consensus_manager::LeaderProposalHistory;
use radix_engine_interface::prelude::MAIN_BASE_PARTITION;
use radix_substate_store_interface::interface::*;
use radix_transactions::prelude::*;
use serde::Deserialize;
use serde_json::json;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    epoch: Option<u64>,
    milliseconds: Option<i64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct AdvanceRequest {
    milliseconds: Option<i64>,
    #[serde(default)]
    leader: u8,
}

/// Each field of the consensus manager is stored in a versioned wrapper `V`.
fn read<V: Versioned + ScryptoDecode>(database: &Database, field: ConsensusManagerField) -> V::LatestVersion {
    let substate: FieldSubstate<V> =
        database.get_existing_substate(CONSENSUS_MANAGER, MAIN_BASE_PARTITION, field);
    substate.into_payload().fully_update_and_into_latest_version()
}

fn change<V: Versioned + ScryptoDecode + ScryptoEncode>(
    database: &mut Database,
    field: ConsensusManagerField,
    edit: impl FnOnce(&mut V::LatestVersion),
) {
    let mut value = read::<V>(database, field);
    edit(&mut value);
    let substate = FieldSubstate::new_unlocked_field(V::from_latest_version(value));
    database.update_substate(CONSENSUS_MANAGER, MAIN_BASE_PARTITION, field, substate);
}

pub fn epoch(database: &Database) -> Epoch {
    read::<VersionedConsensusManagerState>(database, ConsensusManagerField::State).epoch
}

fn milliseconds(database: &Database) -> i64 {
    read::<VersionedConsensusManagerProposerMilliTimestamp>(
        database,
        ConsensusManagerField::ProposerMilliTimestamp,
    )
    .epoch_milli
}

fn active_validators(database: &Database) -> IndexMap<ComponentAddress, Validator> {
    read::<VersionedConsensusManagerCurrentValidatorSet>(database, ConsensusManagerField::CurrentValidatorSet)
        .validator_set
        .validators_by_stake_desc
}

fn set_epoch(database: &mut Database, epoch: u64) {
    change::<VersionedConsensusManagerState>(database, ConsensusManagerField::State, |state| {
        state.epoch = Epoch::of(epoch);
    });
    // The tracker of intent hashes covers a window of epochs, and the engine panics outside it.
    let field = SubstateKey::Field(0);
    let substate: FieldSubstate<TransactionTrackerSubstate> =
        database.get_existing_substate(TRANSACTION_TRACKER, MAIN_BASE_PARTITION, &field);
    let mut tracker = substate.into_payload();
    tracker.v1_mut().start_epoch = epoch;
    let substate = FieldSubstate::new_unlocked_field(tracker);
    database.update_substate(TRANSACTION_TRACKER, MAIN_BASE_PARTITION, &field, substate);
}

fn set_time(database: &mut Database, milliseconds: i64) -> Result<(), String> {
    let minutes = i32::try_from(milliseconds / 60_000).map_err(|_| "The time is out of range.")?;
    change::<VersionedConsensusManagerProposerMilliTimestamp>(
        database,
        ConsensusManagerField::ProposerMilliTimestamp,
        |time| time.epoch_milli = milliseconds,
    );
    change::<VersionedConsensusManagerProposerMinuteTimestamp>(
        database,
        ConsensusManagerField::ProposerMinuteTimestamp,
        |time| time.epoch_minute = minutes,
    );
    Ok(())
}

pub fn answer(ledger: &mut Ledger, request: &Request) -> Answer {
    let database = &mut ledger.database;
    if let Some(milliseconds) = request.milliseconds {
        set_time(database, milliseconds)?;
    }
    if let Some(epoch) = request.epoch {
        set_epoch(database, epoch);
    }
    let validators: Vec<_> = active_validators(database)
        .into_iter()
        .map(|(validator, Validator { stake, .. })| json!({ "address": address(validator), "stake": stake.to_string() }))
        .collect();
    Ok(
        json!({ "epoch": epoch(database).number(), "milliseconds": milliseconds(database), "validators": validators }),
    )
}

/// Skips to just before the round that ends an epoch whatever the time, and gives that round.
/// A round update that skipped the rounds itself would count each as a missed proposal.
fn skip_to_last_round(database: &mut Database) -> Round {
    let last = read::<VersionedConsensusManagerConfiguration>(database, ConsensusManagerField::Configuration)
        .config
        .epoch_change_condition
        .max_round_count;
    change::<VersionedConsensusManagerState>(database, ConsensusManagerField::State, |state| {
        state.round = Round::of(last - 1);
    });
    // A round's leader needs a row in the statistics, even while no validator is active.
    change::<VersionedConsensusManagerCurrentProposalStatistic>(
        database,
        ConsensusManagerField::CurrentProposalStatistic,
        |statistic| {
            if statistic.validator_statistics.is_empty() {
                statistic.validator_statistics.push(ProposalStatistic::default());
            }
        },
    );
    Round::of(last)
}

pub fn advance_epoch(ledger: &mut Ledger, request: &AdvanceRequest) -> Answer {
    let update = RoundUpdateTransactionV1 {
        round: skip_to_last_round(&mut ledger.database),
        epoch: epoch(&ledger.database),
        proposer_timestamp_ms: request.milliseconds.unwrap_or_else(|| milliseconds(&ledger.database)),
        leader_proposal_history: LeaderProposalHistory {
            gap_round_leaders: vec![],
            current_leader: request.leader,
            is_fallback: false,
        },
    };
    let prepared = update.prepare(PreparationSettings::latest_ref()).map_err(|error| format!("{error:?}"))?;
    let config = ExecutionConfig::for_system_transaction(NetworkDefinition::simulator());
    let receipt = ledger.execute(&prepared.create_executable(), &config);
    ledger.note_owners(&receipt);
    let answer = receipt::describe(ledger, &receipt, Detail::default());
    ledger.commit(&receipt);
    Ok(answer)
}
