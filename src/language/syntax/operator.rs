//! The operators and their precedence, as Macaulay2's manual tabulates them.

/// How an operator takes its operands. An operand extends until a token whose precedence is at most the strength.
#[derive(Clone, Copy)]
pub(super) struct Binding {
    pub precedence: u8,
    pub infix: Option<u8>,
    pub prefix: Option<u8>,
    pub postfix: bool,
}

const fn left(precedence: u8) -> Binding {
    Binding { precedence, infix: Some(precedence), prefix: None, postfix: false }
}

const fn right(precedence: u8) -> Binding {
    Binding { infix: Some(precedence - 1), ..left(precedence) }
}

const fn postfix(precedence: u8) -> Binding {
    Binding { precedence, infix: None, prefix: None, postfix: true }
}

impl Binding {
    const fn or_prefix(self) -> Self {
        Self { prefix: Some(self.precedence), ..self }
    }
}

/// Brackets bind more loosely than `/`, so that `ZZ/5[x]` is a ring over `ZZ/5`.
pub(super) const ARRAY_PRECEDENCE: u8 = 56;

macro_rules! operators {
    ($($binding:expr => $($name:ident $spelling:literal),+;)+) => {
        /// An operator of the language.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Operator { $($($name,)+)+ }

        impl Operator {
            pub const ALL: &[Self] = &[$($(Self::$name,)+)+];

            pub fn spelling(self) -> &'static str {
                match self { $($(Self::$name => $spelling,)+)+ }
            }

            pub fn spelled(spelling: &str) -> Option<Self> {
                match spelling {
                    $($($spelling => Some(Self::$name),)+)+
                    "−" | "–" => Some(Self::Minus),
                    "×" => Some(Self::Times),
                    "≤" => Some(Self::LessOrEqual),
                    "≥" => Some(Self::GreaterOrEqual),
                    "≠" => Some(Self::NotEqual),
                    _ => None,
                }
            }

            pub(super) fn binding(self) -> Binding {
                match self { $($(Self::$name)|+ => $binding,)+ }
            }
        }
    };
}

operators! {
    right(14) => Assign "=", AssignLocal ":=", AssignTo "<-", Arrow "->", Option "=>", ShiftRight ">>";
    left(18).or_prefix() => ShiftLeft "<<";
    right(20).or_prefix() => Turnstile "|-";
    right(22) => LongImplies "===>";
    right(22).or_prefix() => LongImpliedBy "<===";
    right(24) => Equivalent "<==>";
    right(26) => Implies "==>";
    right(26).or_prefix() => ImpliedBy "<==";
    right(28) => Or "or";
    right(28).or_prefix() => Coalesce "??";
    right(30) => Xor "xor";
    right(32) => And "and";
    Binding { infix: None, ..left(34).or_prefix() } => Not "not";
    right(36) => Equal "==", NotEqual "!=", Identical "===", NotIdentical "=!=";
    right(36).or_prefix() => Less "<", LessOrEqual "<=", Greater ">", GreaterOrEqual ">=", Compare "?", Tilde "~";
    left(38) => DoubleBar "||";
    right(40) => Colon ":";
    left(42) => Bar "|";
    left(44) => DoubleCaret "^^";
    left(46) => Ampersand "&";
    left(48) => Range "..", OpenRange "..<";
    left(50) => DirectSum "++";
    left(50).or_prefix() => Plus "+", Minus "-";
    left(52) => CenterDot "·";
    left(54) => Tensor "**", BoxTimes "⊠", Shuffle "⧢";
    right(58) => Backslash "\\", DoubleBackslash "\\\\";
    left(58) => Remainder "%", Divide "/", Quotient "//";
    left(58).or_prefix() => Times "*";
    right(60) => At "@";
    right(62) => Adjacent "SPACE";
    postfix(64) => Graded "(*)";
    left(66) => Compose "@@", ComposeQuery "@@?";
    postfix(68) => UpperStar "^*", UpperTilde "^~", LowerStar "_*", LowerTilde "_~";
    left(70) => HasElement "#?", Field ".", HasField ".?", Power "^", TensorPower "^**", Subscript "_", Restrict "|_",
        UpperLess "^<", UpperLessOrEqual "^<=", UpperGreater "^>", UpperGreaterOrEqual "^>=",
        LowerLess "_<", LowerLessOrEqual "_<=", LowerGreater "_>", LowerGreaterOrEqual "_>=";
    Binding { prefix: Some(61), ..left(70) } => Element "#";
    postfix(72) => Factorial "!", UpperShriek "^!", LowerShriek "_!";
}

impl Operator {
    /// The operator of an augmented assignment such as `+=`.
    pub(super) fn augmented(spelling: &str) -> Option<Self> {
        Self::spelled(spelling.strip_suffix('=')?)
    }

    pub fn is_postfix(self) -> bool {
        self.binding().postfix
    }

    /// Whether both operands are simply evaluated and handed to a method.
    pub fn is_ordinary(self) -> bool {
        use Operator::*;
        !matches!(self, Assign | AssignLocal | AssignTo | Arrow | Or | And | Coalesce | Field | HasField | Adjacent)
    }
}
