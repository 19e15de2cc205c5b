//! Open files, and printing.

use std::cell::RefCell;
use std::io::Write;
use std::rc::{Rc, Weak};

use super::paths::{failure, path, read};
use super::writing::{self, Mode};
use crate::builtins::text::side_by_side;
use crate::control::Flag;
use crate::language::class::FUNCTION_CLOSURE;
use crate::language::{
    Builtin, Class, Error, HasClass, Net, Object, PerSession, Result, Type, Value, bail, class, form, output, source,
};

pub static FILE: Class = Class::new("File", &class::THING);
static MANIPULATOR: Class = Class::new("Manipulator", &class::THING);

pub static BUILTINS: &[Builtin] = &[
    Builtin::function("print", "Writes a value and a line break.", "print(1/2)", &[form!(|x: &Value| print(x))])
        .of_class(&FUNCTION_CLOSURE),
    Builtin::function(
        "printerr",
        "Writes a comment on standard error.",
        "printerr(\"step \", toString 2)",
        &[form!(|message: &Value| print_comment(message))],
    )
    .of_class(&FUNCTION_CLOSURE),
    Builtin::function(
        "<<",
        "Writes to a file, to a new file of a given name, or to the screen, and gives the file.",
        "<< \"half is \" << 1/2 << endl;",
        &[
            form!(|file: Rc<File>, x: &Value| put(file, x)),
            form!(|name: &str, x: &Value| put(File::create(name, Mode::Truncate)?, x)),
            form!(|x: &Value| put(STDIO.with(Rc::clone), x)),
            form!(|_: (), _: &Value| ()),
        ],
    ),
    Builtin::class(&FILE, "The class of open files.", "class stdio"),
    Builtin::class(&MANIPULATOR, "The class of `endl`, `flush` and `close`.", "class endl"),
    Builtin::constant("stdio", "Standard input and output.", "stdio << 1 << endl;", || STDIO.with(Rc::clone).into()),
    Builtin::constant("stderr", "Standard error.", "stderr << \"warning\" << endl;", || STDERR.with(Rc::clone).into()),
    Builtin::constant("endl", "`file << endl` ends the line.", "<< 1 << endl;", || Manipulator::EndLine.into()),
    Builtin::constant("flush", "`file << flush` writes the line so far.", "<< \".\" << flush << endl;", || {
        Manipulator::Flush.into()
    }),
    Builtin::variable(
        "close",
        "`file << close`, or `close file`, finishes a file.",
        "f = temporaryFileName(); f << 1 << close; removeFile f",
        || Manipulator::Close.into(),
    ),
    Builtin::function(
        "SPACE",
        "`close file` is `file << close`.",
        "flush stdio;",
        &[form!(|#[class(MANIPULATOR)] action: &Value, file: Rc<File>| put(file, action))],
    ),
    Builtin::function(
        "openOut",
        "A new, empty file to write to.",
        "f = temporaryFileName(); openOut f << 1 << close; removeFile f",
        &[form!(|name: &str| File::create(name, Mode::Truncate))],
    ),
    Builtin::function(
        "openOutAppend",
        "A file to write to at its end.",
        "f = temporaryFileName(); openOutAppend f << 1 << close; removeFile f",
        &[form!(|name: &str| File::create(name, Mode::Append))],
    ),
    Builtin::function(
        "openIn",
        "A file to read from.",
        "f = temporaryFileName(); f << 1 << close; s = read openIn f; removeFile f; s",
        &[form!(|name: &str| File::open(name, Channel::Unread(read(name)?)))],
    ),
    Builtin::function(
        "get",
        "The rest of a file that is open for reading, which is then closed.",
        "f = temporaryFileName(); f << 1 << close; s = get openIn f; removeFile f; s",
        &[form!(|file: &File| file.rest(Channel::Closed))],
    ),
    Builtin::function(
        "read",
        "The rest of a file that is open for reading.",
        "f = temporaryFileName(); f << 1 << close; s = read openIn f; removeFile f; s",
        &[form!(|file: &File| file.rest(Channel::Unread(String::new())))],
    ),
    Builtin::function(
        "isOpen",
        "Whether a value is a file that has not been closed.",
        "isOpen stdio",
        &[form!(|x: &Value| x
            .downcast::<File>()
            .is_some_and(|file| !matches!(*file.channel.borrow(), Channel::Closed)))],
    ),
];

static STDIO: PerSession<Rc<File>> = PerSession::new(|| File::open("stdio", Channel::Standard));
static STDERR: PerSession<Rc<File>> = PerSession::new(|| File::open("stderr", Channel::Errors));
static OPEN: PerSession<RefCell<Vec<Weak<File>>>> = PerSession::new(RefCell::default);
/// Why the last line of a file was lost, if that happened where no error could be raised.
static LOST_LINE: PerSession<RefCell<Option<Error>>> = PerSession::new(RefCell::default);

/// Writes every unfinished line, for the end of a statement at the prompt and of the program.
///
/// It fails if that fails, or if a file that was dropped since the last call could not be finished.
pub fn flush_files() -> Result<()> {
    let open: Vec<_> = OPEN.with_borrow(|open| open.iter().filter_map(Weak::upgrade).collect());
    for file in open {
        file.flush_or_record();
    }
    LOST_LINE.get().take().map_or(Ok(()), Err)
}

enum Channel {
    Standard,
    Errors,
    Disk(std::fs::File),
    Unread(String),
    Closed,
}

struct File {
    name: String,
    channel: RefCell<Channel>,
    /// The line so far. It is held back because a taller net may yet join it.
    line: RefCell<Vec<Net>>,
}

impl File {
    fn open(name: &str, channel: Channel) -> Rc<Self> {
        let file = Rc::new(Self { name: name.into(), channel: channel.into(), line: RefCell::default() });
        OPEN.with_borrow_mut(|open| {
            open.retain(|file| file.strong_count() > 0);
            open.push(Rc::downgrade(&file));
        });
        file
    }

    fn create(name: &str, mode: Mode) -> Result<Rc<Self>> {
        let file = writing::open(&path(name)?, mode).map_err(failure("write", name))?;
        Ok(Self::open(name, Channel::Disk(file)))
    }

    fn add(&self, net: Net) -> Result<()> {
        if matches!(*self.channel.borrow(), Channel::Unread(_) | Channel::Closed) {
            bail!("the file {} is not open for writing", self.name);
        }
        self.line.borrow_mut().push(net);
        Ok(())
    }

    /// The line breaks in a string end lines of the file.
    fn add_text(&self, text: &str) -> Result<()> {
        let Some((lines, rest)) = text.rsplit_once('\n') else { return self.add(text.into()) };
        let (first, others) = lines.split_at(lines.find('\n').unwrap_or(lines.len()));
        self.add(first.into())?;
        self.finish_line(&format!("{others}\n"))?;
        self.add(rest.into())
    }

    fn finish_line(&self, ending: &str) -> Result<()> {
        let text = side_by_side(self.line.take())?.to_string() + ending;
        match &mut *self.channel.borrow_mut() {
            _ if text.is_empty() => {}
            Channel::Standard => output::write(&text),
            Channel::Errors => output::write_error(&text),
            Channel::Disk(file) => file.write_all(text.as_bytes()).map_err(failure("write", &self.name))?,
            Channel::Unread(_) | Channel::Closed => bail!("the file {} is not open for writing", self.name),
        }
        Ok(())
    }

    fn flush_or_record(&self) {
        if let Err(error) = self.finish_line("") {
            LOST_LINE.get().borrow_mut().get_or_insert(error);
        }
    }

    fn rest(&self, afterwards: Channel) -> Result<String> {
        let mut channel = self.channel.borrow_mut();
        match &mut *channel {
            Channel::Standard => Ok(source::decode(&output::read_input().map_err(failure("read", &self.name))?)),
            Channel::Unread(text) => {
                let text = std::mem::take(text);
                *channel = afterwards;
                Ok(text)
            }
            _ => bail!("the file {} is not open for reading", self.name),
        }
    }
}

impl Drop for File {
    fn drop(&mut self) {
        // A panic within an unwinding would abort the process, so a stop must not act here.
        if matches!(self.channel.get_mut(), Channel::Disk(_)) {
            let _obeying = Flag::detached().obey();
            self.flush_or_record();
        }
    }
}

impl HasClass for File {
    const CLASS: &'static Class = &FILE;
}

impl Object for File {
    fn class(&self) -> Type {
        Self::CLASS.into()
    }

    fn text(&self) -> Result<String> {
        Ok(self.name.clone())
    }
}

enum Manipulator {
    EndLine,
    Flush,
    Close,
}

impl Object for Manipulator {
    fn class(&self) -> Type {
        Type::of(&MANIPULATOR)
    }

    fn text(&self) -> Result<String> {
        Ok(match self {
            Self::EndLine => "endl",
            Self::Flush => "flush",
            Self::Close => "close",
        }
        .into())
    }
}

fn put(file: Rc<File>, value: &Value) -> Result<Rc<File>> {
    match (value.downcast(), value) {
        (Some(Manipulator::EndLine), _) => file.finish_line("\n")?,
        (Some(action), _) => {
            file.finish_line("")?;
            output::flush();
            if matches!(action, Manipulator::Close)
                && matches!(*file.channel.borrow(), Channel::Disk(_) | Channel::Unread(_))
            {
                file.channel.replace(Channel::Closed);
            }
        }
        (None, Value::String(text)) => file.add_text(text)?,
        (None, _) => file.add(value.net()?)?,
    }
    Ok(file)
}

fn print(value: &Value) -> Result<()> {
    put(STDIO.with(Rc::clone), value)?.finish_line("\n")
}

fn print_comment(message: &Value) -> Result<()> {
    let message = side_by_side(message.spread().iter().map(Value::net).collect::<Result<_>>()?)?;
    output::write_error(&message.lines().iter().flat_map(|line| [" -- ", line, "\n"]).collect::<String>());
    Ok(())
}
