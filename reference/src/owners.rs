//! Which node owns which. The database only records it in the other direction.

use radix_common::prelude::*;
use radix_engine_interface::prelude::IndexedScryptoValue;
use radix_substate_store_impls::memory_db::InMemorySubstateDatabase;
use radix_substate_store_interface::db_key_mapper::{DatabaseKeyMapper, SpreadPrefixKeyMapper};
use radix_substate_store_interface::interface::*;

#[derive(Default, Clone)]
pub struct Owners(HashMap<NodeId, NodeId>);

impl Owners {
    pub fn of(database: &InMemorySubstateDatabase) -> Self {
        let mut owners = Self::default();
        for partition in database.list_partition_keys() {
            let (node, _) = SpreadPrefixKeyMapper::from_db_partition_key(&partition);
            for (_, value) in database.list_raw_values_from_db_key(&partition, None) {
                owners.note(node, &value);
            }
        }
        owners
    }

    pub fn note(&mut self, owner: NodeId, substate: &[u8]) {
        if let Ok(value) = IndexedScryptoValue::from_slice(substate) {
            self.0.extend(value.owned_nodes().iter().map(|node| (*node, owner)));
        }
    }

    /// The global entity that holds a node, however deep.
    pub fn global_owner(&self, mut node: NodeId) -> NodeId {
        while let Some(owner) = self.0.get(&node) {
            node = *owner;
        }
        node
    }
}
