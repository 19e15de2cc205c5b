//! The limit on memory that a container or a cluster's scheduler sets through Linux's control groups.

use std::fs::read_to_string;
use std::path::Path;

/// In bytes.
pub fn memory_limit() -> Option<u64> {
    least_limit(&read_to_string("/proc/self/cgroup").ok()?, &read_to_string("/proc/self/mountinfo").ok()?)
}

/// The least limit on the control groups of the process and on those above them.
///
/// `groups` and `mounts` are the texts of `/proc/self/cgroup` and `/proc/self/mountinfo`.
fn least_limit(groups: &str, mounts: &str) -> Option<u64> {
    let mut limits = Vec::new();
    for mount in mounts.lines() {
        let fields: Vec<_> = mount.split(' ').collect();
        let (root, mount_point, controller, file) = match fields[..] {
            [_, _, _, root, point, .., "cgroup2", _, _] => (root, point, "", "memory.max"),
            [_, _, _, root, point, .., "cgroup", _, options] if options.split(',').any(|name| name == "memory") => {
                (root, point, "memory", "memory.limit_in_bytes")
            }
            _ => continue,
        };
        // A container may have mounted its own group, and then sees nothing above.
        let group = own_group(groups, controller).and_then(|group| group.strip_prefix(root).ok());
        for folder in group.unwrap_or(Path::new("")).ancestors() {
            let text = read_to_string(Path::new(mount_point).join(folder).join(file)).unwrap_or_default();
            limits.extend(text.trim().parse::<u64>());
        }
    }
    limits.into_iter().min()
}

/// From lines such as `4:cpu,memory:/slurm/job`. Version 2 names no controller.
fn own_group<'a>(groups: &'a str, controller: &str) -> Option<&'a Path> {
    let mut entries = groups.lines().filter_map(|line| line.split_once(':')?.1.split_once(':'));
    let (_, group) = entries.find(|(controllers, _)| controllers.split(',').any(|name| name == controller))?;
    Some(Path::new(group))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_limit_is_the_least_from_the_own_group_upwards() {
        let folder = tempfile::tempdir().unwrap();
        for (file, limit) in [
            ("memory.limit_in_bytes", "9000"),
            ("jobs/7/memory.limit_in_bytes", "700"),
            ("jobs/memory.max", "500"),
            ("jobs/7/memory.max", "max"),
            ("jobs/7/step/memory.max", "600"),
            ("jobs/8/memory.max", "100"),
        ] {
            let path = folder.path().join(file);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, limit).unwrap();
        }
        let mount =
            |root: &str, kind: &str| format!("36 32 0:33 {root} {} rw shared:9 - {kind}", folder.path().display());
        let (first, second) = ("cgroup cgroup rw,cpu,memory", "cgroup2 cgroup2 rw");
        assert_eq!(least_limit("0::/jobs/7/step", &mount("/", second)), Some(500));
        assert_eq!(least_limit("5:pids:/\n4:cpu,memory:/jobs/7\n0::/", &mount("/", first)), Some(700));
        assert_eq!(least_limit("4:cpu,memory:/box", &mount("/box", first)), Some(9000));
        assert_eq!(least_limit("0::/", &mount("/", second)), None);
    }
}
