//! How much memory the process uses and may use, where the system tells it in `/proc`.

use std::fs::read_to_string;

/// In bytes.
#[derive(Clone, Copy, Default)]
pub struct Memory {
    pub resident: u64,
    /// Writable address space, touched or not, which is what `ulimit -v` bounds.
    pub reserved: u64,
}

/// The first number after a label, in a file of lines such as `VmRSS: 1024 kB`.
fn number_after(label: &str, text: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(label))?.split_whitespace().next()?.parse().ok()
}

impl Memory {
    pub fn in_use() -> Option<Self> {
        let status = read_to_string("/proc/self/status").ok()?;
        Some(Self {
            resident: number_after("VmRSS:", &status)? << 10,
            reserved: number_after("VmData:", &status)? << 10,
        })
    }

    /// The use at which to stop: the user's limit, or well before the system would end the process.
    ///
    /// The margin under `ulimit -v` is wide because a growing vector doubles, and a refused allocation aborts.
    pub fn allowed(limit: Option<u64>) -> Self {
        let read = |path, label| number_after(label, &read_to_string(path).ok()?);
        let system = [
            read("/proc/meminfo", "MemTotal:").map(|kilobytes| kilobytes << 10),
            read("/sys/fs/cgroup/memory.max", ""),
            read("/sys/fs/cgroup/memory/memory.limit_in_bytes", ""),
        ];
        let resident = limit.or(system.into_iter().flatten().min().map(|bytes| bytes / 10 * 9));
        let stack = crate::language::limits::STACK_BYTES as u64;
        let reserved = read("/proc/self/limits", "Max address space").map(|bytes| (bytes + stack) / 2);
        Self { resident: resident.unwrap_or(u64::MAX), reserved: reserved.unwrap_or(u64::MAX) }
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
