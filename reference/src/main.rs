//! Answers one JSON request per line with the reference engine. See README.md for the protocol.

mod balances;
mod clock;
mod compile;
mod costs;
mod failure;
mod keys;
mod ledger;
mod notarize;
mod owners;
mod receipt;
mod run;
mod values;

use ledger::Ledger;
use serde::Deserialize;
use serde_json::{json, Value};
use std::cell::LazyCell;
use std::io::{self, BufRead, Write};
use std::panic::{self, AssertUnwindSafe};

/// The error says why a request cannot be served. A refused transaction is an ordinary answer.
type Answer = Result<Value, String>;

#[derive(Deserialize)]
#[serde(tag = "op", rename_all = "camelCase")]
enum Request {
    Reset,
    Key { signer: keys::Signer },
    Compile(compile::Request),
    Run(run::Request),
    Time(run::TimeRequest),
    Clock(clock::Request),
    AdvanceEpoch(clock::AdvanceRequest),
}

fn answer(line: &[u8], ledger: &mut LazyCell<Ledger>) -> Answer {
    match serde_json::from_slice(line).map_err(|error| format!("Bad request: {error}"))? {
        Request::Reset => {
            ledger.reset();
            Ok(json!({}))
        }
        Request::Key { signer } => signer.describe(),
        Request::Compile(request) => compile::answer(&request),
        Request::Run(request) => run::answer(ledger, &request),
        Request::Time(request) => run::time(ledger, &request),
        Request::Clock(request) => clock::answer(ledger, &request),
        Request::AdvanceEpoch(request) => clock::advance_epoch(ledger, &request),
    }
}

fn describe_panic(payload: &(dyn std::any::Any + Send)) -> String {
    let owned = payload.downcast_ref::<String>().map(String::as_str);
    let message = owned.or(payload.downcast_ref::<&str>().copied());
    format!("Panic: {}", message.unwrap_or("no message"))
}

fn main() -> io::Result<()> {
    // A panic is reported in the answer.
    panic::set_hook(Box::new(|_| {}));
    // A process that only compiles never pays for genesis.
    let mut ledger: LazyCell<Ledger> = LazyCell::new(Ledger::new);
    let mut output = io::stdout().lock();
    for line in io::stdin().lock().split(b'\n') {
        let line = line?;
        let result = panic::catch_unwind(AssertUnwindSafe(|| answer(&line, &mut ledger)))
            .unwrap_or_else(|payload| Err(describe_panic(&*payload)));
        let reply = match result {
            Ok(value) => json!({ "ok": value }),
            Err(message) => json!({ "error": message }),
        };
        output.write_all(format!("{reply}\n").as_bytes())?;
        output.flush()?;
    }
    Ok(())
}
