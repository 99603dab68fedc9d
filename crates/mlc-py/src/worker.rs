//! Runs work on other threads, so that Python's can go on and can hear Ctrl-C.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::time::{Duration, Instant};

use mlc_planner::Monitor;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

const SIGNAL_INTERVAL: Duration = Duration::from_millis(50);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

#[derive(Default)]
pub(crate) struct Worker {
    /// 0 is one for each core.
    threads: usize,
    deadline: Option<Instant>,
    is_abandoned: AtomicBool,
}

impl Monitor for Worker {
    fn should_stop(&self) -> bool {
        self.is_abandoned.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

impl Worker {
    pub(crate) fn new(threads: usize, deadline: Option<Instant>) -> Self {
        Self { threads, deadline, ..Self::default() }
    }

    /// If a signal handler raises, this returns at once, and `work` is told to stop and left to end.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python,
        work: impl FnOnce(Arc<dyn Monitor>) -> PyResult<T> + Send + 'static,
    ) -> PyResult<T> {
        // A pool for each call: rayon's global one would hang in the children of a forked process.
        let pool = rayon::ThreadPoolBuilder::new()
            .num_threads(self.threads)
            .stack_size(STACK_BYTES)
            // A panic has been printed by then, and shows below as a closed channel.
            .panic_handler(drop)
            .build()
            .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
        let (worker, (sender, mut receiver)) = (Arc::new(self), channel());
        let monitor = worker.clone();
        pool.spawn(move || _ = sender.send(work(monitor)));
        loop {
            // Only a unique reference to a receiver may leave the interpreter.
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(SIGNAL_INTERVAL)) {
                Ok(result) => return result,
                Err(RecvTimeoutError::Timeout) => py
                    .check_signals()
                    .inspect_err(|_| worker.is_abandoned.store(true, Ordering::Relaxed))?,
                Err(RecvTimeoutError::Disconnected) => {
                    return Err(PyRuntimeError::new_err(
                        "mlc failed; this is a fault in it, so please report it with the map and the options",
                    ));
                }
            }
        }
    }
}
