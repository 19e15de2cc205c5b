//! How much memory the process uses and may use. Only Linux tells.

use std::fs::read_to_string;

use crate::language::limits;
use crate::system::control_group;

/// The address space that one more thread takes, mostly for its own heap, with room left to work in.
const ADDRESS_SPACE_PER_THREAD: u64 = 400 << 20;

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Memory {
    pub resident: u64,
    /// The address space, which `ulimit -v` bounds, with the heap counted twice: a growing vector doubles, and a
    /// refused allocation aborts.
    pub reserved: u64,
}

/// The first number after a label, in a file of lines such as `VmRSS: 1024 kB`.
fn number_after(label: &str, text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

/// The bytes that `ulimit -v` and `ulimit -d` allow.
pub fn address_space() -> Option<u64> {
    let limits = read_to_string("/proc/self/limits").ok()?;
    ["Max address space", "Max data size"].into_iter().filter_map(|label| number_after(label, &limits)).min()
}

/// The number of threads that the address space has room for, if that is fewer than the machine could run.
pub fn most_threads() -> Option<usize> {
    let threads = (address_space()? / ADDRESS_SPACE_PER_THREAD).max(1) as usize;
    (threads < std::thread::available_parallelism().ok()?.get()).then_some(threads)
}

impl Memory {
    pub fn in_use() -> Option<Self> {
        let status = read_to_string("/proc/self/status").ok()?;
        let bytes = |label| Some(number_after(label, &status)? << 10);
        let heap = bytes("VmData:")?.saturating_sub(limits::stack_bytes() as u64);
        Some(Self { resident: bytes("VmRSS:")?, reserved: bytes("VmSize:")? + heap })
    }

    /// The use at which to stop: the user's limit, or well before the system would end the process.
    pub fn allowed(limit: Option<u64>) -> Self {
        let machine =
            read_to_string("/proc/meminfo").ok().and_then(|text| Some(number_after("MemTotal:", &text)? << 10));
        let group = control_group::memory_limit();
        let resident = limit.or(machine.into_iter().chain(group).min().map(|bytes| bytes / 10 * 9));
        Self { resident: resident.unwrap_or(u64::MAX), reserved: address_space().unwrap_or(u64::MAX) }
    }

    pub fn exceeds(self, other: Self) -> bool {
        self.resident > other.resident || self.reserved > other.reserved
    }

    /// These bounds, raised to a little above the use. Memory that the allocator keeps after one computation was
    /// stopped must not stop the next.
    pub fn raised_above(self, used: Self) -> Self {
        const SLACK: u64 = 16 << 20;
        Self { resident: self.resident.max(used.resident + SLACK), reserved: self.reserved.max(used.reserved + SLACK) }
    }
}
