//! The five sockets of a kernel, behind channels that need no runtime.

use std::io;
use std::sync::{Arc, mpsc};
use std::time::Duration;

use jupyter_protocol::{ConnectionInfo, JupyterMessage};
use tokio::runtime::{Builder, Runtime};
use tokio::sync::mpsc::{UnboundedSender, unbounded_channel};
use zeromq::{PubSocket, RepSocket, RouterSocket, Socket, SocketRecv, SocketSend};

use crate::wire::Signer;

/// Messages go out in the order in which they are put in.
#[derive(Clone)]
pub(crate) struct Outbox(UnboundedSender<JupyterMessage>);

impl Outbox {
    /// A message that nobody takes any more is dropped, as ZeroMQ drops it.
    pub fn send(&self, message: JupyterMessage) {
        _ = self.0.send(message);
    }
}

/// Dropping it closes the sockets.
pub(crate) struct Sockets {
    runtime: Runtime,
    signer: Arc<Signer>,
    session: String,
}

impl Sockets {
    pub fn new(connection: &ConnectionInfo) -> io::Result<Sockets> {
        if connection.signature_scheme != "hmac-sha256" {
            return Err(io::Error::other(format!(
                "the signatures `{}` are not supported",
                connection.signature_scheme
            )));
        }
        Ok(Sockets {
            runtime: Builder::new_multi_thread().worker_threads(1).enable_all().build()?,
            signer: Arc::new(Signer::new(&connection.key)),
            session: JupyterMessage::from(jupyter_protocol::Status::starting()).header.session,
        })
    }

    fn bind<S: Socket>(&self, address: &str) -> io::Result<S> {
        let bound = self.runtime.block_on(async {
            let mut socket = S::new();
            socket.bind(address).await.map(|_| socket)
        });
        bound.map_err(|reason| io::Error::other(format!("cannot listen at {address}: {reason}")))
    }

    fn outbox(&self, mut socket: impl SocketSend + Send + 'static) -> Outbox {
        let (sender, mut messages) = unbounded_channel::<JupyterMessage>();
        let (signer, session) = (self.signer.clone(), self.session.clone());
        self.runtime.spawn(async move {
            while let Some(message) = messages.recv().await {
                if let Some(frames) = signer.pack(&message.with_session(&session)) {
                    _ = socket.send(frames).await;
                }
            }
        });
        Outbox(sender)
    }

    pub fn publisher(&self, address: &str) -> io::Result<Outbox> {
        Ok(self.outbox(self.bind::<PubSocket>(address)?))
    }

    /// The genuine messages that arrive, and the way back.
    pub fn router(&self, address: &str) -> io::Result<(mpsc::Receiver<JupyterMessage>, Outbox)> {
        let (sending, mut receiving) = self.bind::<RouterSocket>(address)?.split();
        let ((sender, inbox), signer) = (mpsc::channel(), self.signer.clone());
        self.runtime.spawn(async move {
            while let Ok(frames) = receiving.recv().await {
                signer.unpack(frames).into_iter().for_each(|message| _ = sender.send(message));
            }
        });
        Ok((inbox, self.outbox(sending)))
    }

    pub fn heartbeat(&self, address: &str) -> io::Result<()> {
        const PAUSE_AFTER_FAULT: Duration = Duration::from_millis(10);
        let mut socket = self.bind::<RepSocket>(address)?;
        self.runtime.spawn(async move {
            loop {
                match socket.recv().await {
                    Ok(ping) => _ = socket.send(ping).await,
                    Err(_) => tokio::time::sleep(PAUSE_AFTER_FAULT).await,
                }
            }
        });
        Ok(())
    }
}
