//! Files.

use crate::language::Topic;

pub(super) static TOPIC: Topic = Topic { name: "files", title: "Files", sections: &[] };
