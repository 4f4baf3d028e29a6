//! Lets Ctrl-C end a command at once, with no temporary file left behind.

use std::sync::{Mutex, MutexGuard, PoisonError};

/// Held from the arrival of a signal until the process has died of it.
static ENDING: Mutex<()> = Mutex::new(());

/// While this exists, a signal waits.
pub type Delay = MutexGuard<'static, ()>;

/// Never returns if a signal has arrived already.
pub fn delay() -> Delay {
    ENDING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// From now on a signal still ends the process, but first abandons what is being written.
pub fn watch() {
    #[cfg(unix)]
    {
        static STARTED: std::sync::Once = std::sync::Once::new();
        STARTED.call_once(start_watching);
    }
}

#[cfg(unix)]
fn start_watching() {
    use signal_hook::consts::SIGXFSZ;

    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    // Without a thread to spare no handler is installed, and signals act as they always do.
    let _ = std::thread::Builder::new().spawn(move || {
        // A limit on the size of files then makes a write fail as a full disk does, and kills nothing.
        let signals = signal_hook::iterator::Signals::new(fatal_signals().into_iter().chain([SIGXFSZ]));
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().find(|&it| it != SIGXFSZ)) {
            let _ending = delay();
            frbroo_types::abandon_saves();
            crate::scratch::abandon();
            let _ = signal_hook::low_level::emulate_default_handler(signal);
        }
    });
    let _ = is_ready.recv();
}

/// `nohup` and a script's `&` have some ignored, and a handler would undo that. Only Linux says which.
#[cfg(unix)]
fn fatal_signals() -> Vec<i32> {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_fatal = |&signal: &i32| mask.map_or(signal != SIGHUP, |ignored| ignored & (1 << (signal - 1)) == 0);
    [SIGHUP, SIGINT, SIGTERM].into_iter().filter(is_fatal).collect()
}
