//! Writes the engine's receipt as JSON.

use crate::ledger::Ledger;
use crate::values::{self, address, Type};
use crate::{balances, costs, failure};
use radix_common::prelude::*;
use radix_engine::system::system_db_reader::SystemDatabaseReader;
use radix_engine::transaction::*;
use radix_engine_interface::blueprints::transaction_processor::InstructionOutput;
use radix_engine_interface::prelude::{Emitter, EventTypeIdentifier};
use serde::Deserialize;
use serde_json::{json, Value};

#[derive(Deserialize, Default, Clone, Copy)]
#[serde(default)]
pub struct Detail {
    pub breakdown: bool,
    pub trace: bool,
}

pub fn without_effects(status: &str, error: Value) -> Value {
    json!({
        "status": status, "error": error,
        "balanceChanges": [], "newEntities": [], "events": [], "feeEvents": [], "outputs": [], "logs": [],
    })
}

fn events(ledger: &Ledger, result: &CommitResult) -> Vec<Value> {
    let reader = SystemDatabaseReader::new_with_overlay(&ledger.database, &result.state_updates);
    let describe = |(id, bytes): &(EventTypeIdentifier, Vec<u8>)| {
        let FullyScopedTypeId(package, schema_hash, type_id) =
            &result.system_structure.event_system_structures[id].package_type_reference.full_type_id;
        let schema = reader.get_schema(package.as_node_id(), schema_hash).ok();
        let mut event =
            values::describe(bytes, schema.as_ref().map(|schema| Type::new(schema.v1(), *type_id)));
        event["name"] = json!(id.1);
        event["emitter"] = json!(match &id.0 {
            Emitter::Function(blueprint) => address(blueprint.package_address),
            Emitter::Method(node, _) => address(*node),
        });
        event
    };
    result.application_events.iter().map(describe).collect()
}

/// The events of paying the fee come last: a deposit for each royalty, then the payments.
/// See `finalize_fees_for_commit` in radix-engine's system_callback.rs.
fn first_fee_event(result: &CommitResult) -> usize {
    let is_payment = |(EventTypeIdentifier(emitter, name), _): &(_, _)| {
        name == "PayFeeEvent"
            && matches!(emitter, Emitter::Method(node, _) if node.is_internal_fungible_vault())
    };
    match result.application_events.iter().position(is_payment) {
        Some(index) => index - result.fee_destination.to_royalty_recipients.len(),
        None => result.application_events.len(),
    }
}

fn output(output: &InstructionOutput) -> Value {
    match output {
        InstructionOutput::CallReturn(bytes) => values::describe(bytes, None),
        InstructionOutput::None => Value::Null,
    }
}

fn committed(ledger: &Ledger, result: &CommitResult) -> Value {
    let mut answer = match &result.outcome {
        TransactionOutcome::Success(outputs) => {
            json!({ "status": "success", "outputs": Value::from_iter(outputs.iter().map(output)) })
        }
        TransactionOutcome::Failure(error) => without_effects("failure", failure::describe(error)),
    };
    let summary = &result.state_update_summary;
    let packages = summary.new_packages.iter().copied().map(address);
    let components = summary.new_components.iter().copied().map(address);
    let resources = summary.new_resources.iter().copied().map(address);
    let logs = result.application_logs.iter();
    let mut events = events(ledger, result);
    answer["newEntities"] = packages.chain(components).chain(resources).collect();
    answer["balanceChanges"] = balances::changes(ledger, result).into();
    answer["feeEvents"] = events.split_off(first_fee_event(result)).into();
    answer["events"] = events.into();
    answer["logs"] =
        logs.map(|(level, message)| json!({ "level": format!("{level:?}"), "message": message })).collect();
    answer
}

/// The ledger must not have committed the receipt yet.
pub fn describe(ledger: &Ledger, receipt: &TransactionReceipt, detail: Detail) -> Value {
    let mut answer = match &receipt.result {
        TransactionResult::Commit(result) => committed(ledger, result),
        TransactionResult::Reject(result) => without_effects("rejected", failure::describe(&result.reason)),
        TransactionResult::Abort(result) => without_effects("rejected", failure::describe(&result.reason)),
    };
    answer["fee"] = costs::fee(&receipt.fee_summary);
    if let Some(details) = &receipt.fee_details {
        answer["breakdown"] = costs::breakdown(details);
    }
    if let (true, TransactionResult::Commit(result)) = (detail.breakdown, &receipt.result) {
        answer["substates"] = costs::substates(&ledger.database, &result.state_updates);
    }
    if let Some(information) = &receipt.debug_information {
        answer["trace"] = costs::trace(information);
    }
    answer
}
