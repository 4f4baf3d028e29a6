//! Lets Ctrl-C end a save at once, with no temporary file left behind.

use std::sync::Mutex;
use std::{fs, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Held from the arrival of a signal until the process has died of it.
static ENDING: Mutex<()> = Mutex::new(());

/// Saves. From now on a signal still ends the process, but first abandons the save.
pub fn guarding<T>(save: impl FnOnce() -> T) -> T {
    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    // Without a thread to spare no handler is installed, and signals act as they always do.
    let _ = thread::Builder::new().spawn(move || {
        let signals = Signals::new(fatal_signals());
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut signals| signals.forever().next()) {
            let _ending = ENDING.lock();
            frbroo_types::abandon_saves();
            let _ = emulate_default_handler(signal);
        }
    });
    let _ = is_ready.recv();
    let saved = save();
    // A save that failed for being abandoned must not end the process with a status of its own.
    drop(ENDING.lock());
    saved
}

/// `nohup` and a script's `&` have some ignored, and a handler would undo that. Only Linux says which.
fn fatal_signals() -> Vec<i32> {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|line| u128::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    let is_fatal = |&signal: &i32| mask.map_or(signal != SIGHUP, |ignored| ignored & (1 << (signal - 1)) == 0);
    [SIGHUP, SIGINT, SIGTERM].into_iter().filter(is_fatal).collect()
}
