//! What the operating system hands to the program: the bytes of text files, and a limit on memory.

pub mod control_group;
pub mod encoding;
