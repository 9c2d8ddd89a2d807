//! Takes a transaction through a node's steps: validation, execution and commit.

use crate::ledger::Ledger;
use crate::notarize::{invalid, Refusal, Transaction};
use crate::receipt::{self, Detail};
use crate::{clock, Answer};
use radix_common::prelude::*;
use radix_engine::transaction::ExecutionConfig;
use radix_transactions::prelude::*;
use radix_transactions::validation::TransactionValidator;
use serde::Deserialize;
use serde_json::{json, Value};
use std::time::{Duration, Instant};

#[derive(Deserialize)]
pub struct Request {
    #[serde(flatten)]
    transaction: Transaction,
    #[serde(flatten)]
    detail: Detail,
    commit: bool,
    #[serde(default)]
    payload: bool,
}

#[derive(Deserialize)]
pub struct TimeRequest {
    #[serde(flatten)]
    transaction: Transaction,
    count: u32,
}

fn notarize(ledger: &Ledger, transaction: &Transaction) -> Result<RawNotarizedTransaction, Refusal> {
    transaction.notarize(clock::epoch(&ledger.database), ledger.nonce)
}

fn validate(ledger: &Ledger, payload: &RawNotarizedTransaction) -> Result<ExecutableTransaction, Refusal> {
    let validator = TransactionValidator::new(&ledger.database, &NetworkDefinition::simulator());
    Ok(payload.validate(&validator).map_err(invalid)?.create_executable())
}

fn config(detail: Detail) -> ExecutionConfig {
    ExecutionConfig {
        enable_cost_breakdown: detail.breakdown || detail.trace,
        enable_debug_information: detail.trace,
        ..ExecutionConfig::for_notarized_transaction(NetworkDefinition::simulator())
    }
}

fn refuse(refusal: Refusal) -> Answer {
    match refusal {
        Refusal::BadRequest(message) => Err(message),
        Refusal::Invalid(error) => Ok(receipt::without_effects("invalid", error)),
    }
}

fn execute(ledger: &mut Ledger, executable: &ExecutableTransaction, request: &Request) -> Value {
    let receipt = ledger.execute(executable, &config(request.detail));
    ledger.note_owners(&receipt);
    let answer = receipt::describe(ledger, &receipt, request.detail);
    if request.commit {
        ledger.commit(&receipt);
    }
    answer
}

pub fn answer(ledger: &mut Ledger, request: &Request) -> Answer {
    let payload = match notarize(ledger, &request.transaction) {
        Ok(payload) => payload,
        Err(refusal) => return refuse(refusal),
    };
    let mut answer = match validate(ledger, &payload) {
        Ok(executable) => execute(ledger, &executable, request),
        Err(refusal) => refuse(refusal)?,
    };
    answer["payloadSize"] = json!(payload.as_slice().len());
    if request.payload {
        answer["payload"] = json!(hex::encode(payload.as_slice()));
    }
    Ok(answer)
}

/// Compiling and signing are the sender's work, so they are not timed.
pub fn time(ledger: &mut Ledger, request: &TimeRequest) -> Answer {
    let explain = |refusal| match refusal {
        Refusal::BadRequest(message) => message,
        Refusal::Invalid(error) => format!("The transaction is invalid: {}", error["text"]),
    };
    let config = config(Detail::default());
    let (mut validation, mut execution) = (Duration::ZERO, Duration::ZERO);
    for index in 0..request.count {
        let payload = notarize(ledger, &request.transaction).map_err(explain)?;
        let start = Instant::now();
        let executable = validate(ledger, &payload).map_err(explain)?;
        let validated = Instant::now();
        let receipt = ledger.execute(&executable, &config);
        ledger.commit(&receipt);
        execution += validated.elapsed();
        validation += validated - start;
        ledger.note_owners(&receipt);
        if !receipt.is_commit_success() {
            let answer = receipt::describe(ledger, &receipt, Detail::default());
            return Err(format!("Run {} did not succeed: {}", index + 1, answer["error"]["text"]));
        }
    }
    Ok(json!({ "microseconds": execution.as_micros(), "validationMicroseconds": validation.as_micros() }))
}
