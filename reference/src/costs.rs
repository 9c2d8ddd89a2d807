//! The fee, and what it was charged for.

use crate::ledger::{substate_updates, Database};
use crate::values::address;
use radix_common::prelude::*;
use radix_engine::system::actor::Actor;
use radix_engine::system::system_modules::costing::*;
use radix_engine::transaction::*;
use radix_substate_store_interface::interface::SubstateDatabaseExtensions;
use serde_json::{json, Value};

const MAX_ENTRY_CHARACTERS: usize = 400;

pub fn fee(summary: &TransactionFeeSummary) -> Value {
    json!({
        "total": summary.total_cost().to_string(),
        "execution": summary.total_execution_cost_in_xrd.to_string(),
        "finalization": summary.total_finalization_cost_in_xrd.to_string(),
        "storage": summary.total_storage_cost_in_xrd.to_string(),
        "royalties": summary.total_royalty_cost_in_xrd.to_string(),
        "tip": summary.total_tipping_cost_in_xrd.to_string(),
        "executionUnits": summary.total_execution_cost_units_consumed,
        "finalizationUnits": summary.total_finalization_cost_units_consumed,
    })
}

pub fn breakdown(details: &TransactionFeeDetails) -> Value {
    json!({ "execution": details.execution_cost_breakdown, "finalization": details.finalization_cost_breakdown })
}

/// The database must not have the updates yet, since it gives the old sizes.
pub fn substates(database: &Database, updates: &StateUpdates) -> Value {
    let describe = |(node, partition, key, value): (NodeId, PartitionNumber, &SubstateKey, Option<&[u8]>)| {
        let (key_kind, key_bytes) = match key {
            SubstateKey::Field(field) => ("field", vec![*field]),
            SubstateKey::Map(key) => ("map", key.clone()),
            SubstateKey::Sorted((prefix, key)) => ("sorted", [prefix.as_slice(), key].concat()),
        };
        json!({
            "node": address(node),
            "partition": partition.0,
            "keyKind": key_kind,
            "key": hex::encode(key_bytes),
            "value": value.map(hex::encode),
            "size": value.map(<[u8]>::len),
            "oldSize": database.get_raw_substate(node, partition, key).map(|old| old.len()),
        })
    };
    substate_updates(updates).map(describe).collect()
}

fn callee(actor: &Actor) -> String {
    match actor {
        Actor::Root => "root".into(),
        Actor::Method(method) => format!("{}.{}", method.get_blueprint_id().blueprint_name, method.ident),
        Actor::Function(function) => format!("{}::{}", function.blueprint_id.blueprint_name, function.ident),
        Actor::BlueprintHook(hook) => format!("{}::{:?}", hook.blueprint_id.blueprint_name, hook.hook),
    }
}

/// Every call and every charge for execution, in order.
pub fn trace(information: &TransactionDebugInformation) -> Value {
    let describe = |DetailedExecutionCostBreakdownEntry { depth, item }: &_| match item {
        ExecutionCostBreakdownItem::Invocation { actor, .. } => {
            Some(json!({ "depth": depth, "call": callee(actor) }))
        }
        ExecutionCostBreakdownItem::InvocationComplete => None,
        ExecutionCostBreakdownItem::Execution { simple_name, item, cost_units } => {
            let text: String = format!("{item:?}").chars().take(MAX_ENTRY_CHARACTERS).collect();
            Some(json!({ "depth": depth, "entry": simple_name, "units": cost_units, "text": text }))
        }
    };
    information.detailed_execution_cost_breakdown.iter().filter_map(describe).collect()
}
