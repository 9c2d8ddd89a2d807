//! A ledger in memory, as an overlay on genesis, so that a reset only drops the overlay.

use crate::owners::Owners;
use radix_common::prelude::*;
use radix_engine::transaction::*;
use radix_engine::updates::*;
use radix_engine::vm::DefaultVmModules;
use radix_engine_interface::blueprints::consensus_manager::ConsensusManagerConfig;
use radix_substate_store_impls::memory_db::InMemorySubstateDatabase;
use radix_substate_store_impls::substate_database_overlay::SubstateDatabaseOverlay;
use radix_substate_store_interface::interface::*;
use radix_transactions::prelude::ExecutableTransaction;

pub type Database = SubstateDatabaseOverlay<Rc<InMemorySubstateDatabase>, InMemorySubstateDatabase>;

pub struct Ledger {
    genesis: Rc<InMemorySubstateDatabase>,
    genesis_owners: Owners,
    /// Holds the cache of compiled WASM modules, which outlives a reset.
    machines: DefaultVmModules,
    pub database: Database,
    pub owners: Owners,
    /// Counts commits, so that the same manifest makes a new transaction each time.
    pub nonce: u32,
}

/// Like rtmkit's: mainnet's consensus, no validators, epoch 2 and the start of 1970.
fn genesis() -> InMemorySubstateDatabase {
    let mut database = InMemorySubstateDatabase::standard();
    ProtocolBuilder::for_simulator()
        .configure_babylon(|_| BabylonSettings {
            consensus_manager_config: ConsensusManagerConfig::mainnet_genesis(),
            initial_time_ms: 0,
            ..BabylonSettings::test_minimal()
        })
        .from_bootstrap_to(ProtocolVersion::EagleRay)
        .commit_each_protocol_update(&mut database);
    database
}

/// Each substate that is written, or with no value deleted.
pub fn substate_updates(
    updates: &StateUpdates,
) -> impl Iterator<Item = (NodeId, PartitionNumber, &SubstateKey, Option<&[u8]>)> {
    updates.by_node.iter().flat_map(|(node, NodeStateUpdates::Delta { by_partition })| {
        by_partition.iter().flat_map(move |(partition, updates)| {
            partition_updates(updates).into_iter().map(move |(key, value)| (*node, *partition, key, value))
        })
    })
}

fn partition_updates(updates: &PartitionStateUpdates) -> Vec<(&SubstateKey, Option<&[u8]>)> {
    match updates {
        PartitionStateUpdates::Delta { by_substate } => by_substate
            .iter()
            .map(|(key, update)| match update {
                DatabaseUpdate::Set(value) => (key, Some(value.as_slice())),
                DatabaseUpdate::Delete => (key, None),
            })
            .collect(),
        PartitionStateUpdates::Batch(BatchPartitionStateUpdate::Reset { new_substate_values }) => {
            new_substate_values.iter().map(|(key, value)| (key, Some(value.as_slice()))).collect()
        }
    }
}

impl Ledger {
    pub fn new() -> Self {
        let genesis = Rc::new(genesis());
        let owners = Owners::of(&genesis);
        Self {
            database: Database::new(genesis.clone()),
            genesis,
            genesis_owners: owners.clone(),
            owners,
            machines: DefaultVmModules::default(),
            nonce: 0,
        }
    }

    pub fn reset(&mut self) {
        self.database = Database::new(self.genesis.clone());
        self.owners = self.genesis_owners.clone();
        self.nonce = 0;
    }

    pub fn execute(
        &self,
        transaction: &ExecutableTransaction,
        config: &ExecutionConfig,
    ) -> TransactionReceipt {
        execute_transaction(&self.database, &self.machines, config, transaction)
    }

    pub fn note_owners(&mut self, receipt: &TransactionReceipt) {
        let TransactionResult::Commit(result) = &receipt.result else { return };
        for (node, _, _, value) in substate_updates(&result.state_updates) {
            if let Some(value) = value {
                self.owners.note(node, value);
            }
        }
    }

    /// A rejected transaction leaves nothing to commit.
    pub fn commit(&mut self, receipt: &TransactionReceipt) {
        if let TransactionResult::Commit(result) = &receipt.result {
            self.database.commit(&result.state_updates.create_database_updates());
            self.nonce += 1;
        }
    }
}
