//! Messages as signed frames.
//!
//! Invariant: where there is a key, no message is parsed unless it bears the right signature, and bears it first.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use bytes::Bytes;
use data_encoding::HEXLOWER;
use hmac::{Hmac, Mac};
use jupyter_protocol::JupyterMessage;
use serde_json::{Value, json};
use sha2::Sha256;
use zeromq::ZmqMessage;

/// Parts the route back to the sender from the message.
const DELIMITER: &[u8] = b"<IDS|MSG>";

pub(crate) struct Signer {
    /// None if the frontend has switched signing off with an empty key.
    mac: Option<Hmac<Sha256>>,
    seen: Mutex<HashSet<Vec<u8>>>,
}

impl Signer {
    pub fn new(key: &str) -> Signer {
        Signer {
            mac: Hmac::new_from_slice(key.as_bytes()).ok().filter(|_| !key.is_empty()),
            seen: Mutex::default(),
        }
    }

    fn digest(&self, parts: &[Bytes]) -> Option<Hmac<Sha256>> {
        self.mac.clone().map(|mac| parts.iter().fold(mac, Mac::chain_update))
    }

    pub fn pack(&self, message: &JupyterMessage) -> Option<ZmqMessage> {
        let whole = serde_json::to_value(message).ok()?;
        let parts =
            ["header", "parent_header", "metadata", "content"].map(|key| whole[key].to_string().into());
        let signature = self.digest(&parts).map(|mac| HEXLOWER.encode(&mac.finalize().into_bytes()));
        let start = [Bytes::from_static(DELIMITER), signature.unwrap_or_default().into()];
        [&message.zmq_identities[..], &start, &parts].concat().try_into().ok()
    }

    /// None for a message that is malformed, forged or replayed.
    pub fn unpack(&self, frames: ZmqMessage) -> Option<JupyterMessage> {
        let frames = frames.into_vec();
        let (route, rest) = frames.split_at(frames.iter().position(|frame| frame == DELIMITER)?);
        let (signature, parts) = (rest.get(1)?, rest.get(2..6)?);
        if let Some(mac) = self.digest(parts) {
            let signature = HEXLOWER.decode(signature).ok()?;
            mac.verify_slice(&signature).ok()?;
            self.seen.lock().unwrap_or_else(PoisonError::into_inner).insert(signature).then_some(())?;
        }
        let part = |index: usize| serde_json::from_slice::<Value>(&parts[index]).ok();
        let whole =
            json!({ "header": part(0)?, "parent_header": {}, "metadata": part(2)?, "content": part(3)? });
        Some(JupyterMessage::from_value(whole).ok()?.with_zmq_identities(route.to_vec()))
    }
}
