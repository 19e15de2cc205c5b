//! How real and complex numbers are written.

use crate::algebra::floating::{Complex, DecimalStyle, Real};
use crate::language::class::{CC, RR, SEQUENCE};
use crate::language::{Builtin, Error, FromValue, Result, Symbol, Value, display, form};

pub static BUILTINS: &[Builtin] = &[
    Builtin::variable(
        "printingAccuracy",
        "The most digits shown after the point; -1 for no limit.",
        "printingAccuracy = 2; {pi/1}",
        || (-1).into(),
    ),
    Builtin::variable(
        "printingLeadLimit",
        "The most zeros shown after the point before an exponent is used.",
        "printingLeadLimit = 9; 1e-8",
        || 5.into(),
    ),
    Builtin::variable(
        "printingTrailLimit",
        "The most zeros shown before the point before an exponent is used.",
        "printingTrailLimit = 9; 1e8",
        || 5.into(),
    ),
    Builtin::variable(
        "printingSeparator",
        "The text between a number and its exponent.",
        "printingSeparator = \"E\"; 1e20",
        || "e".into(),
    ),
    Builtin::function(
        "toString",
        "A real number, as the settings such as `printingPrecision` have it.",
        "toString(1/3.)",
        &[form!(|x: Real| Notation::current().real(&x))],
    ),
    Builtin::function(
        "net",
        "A real number, as `toString` gives it.",
        "net(1/3.)",
        &[form!(|x: Real| Notation::current().real(&x))],
    ),
    Builtin::function(
        "toExternalString",
        "A real number with its precision and all its digits.",
        "toExternalString(1/3.)",
        &[form!(|x: Real| display::external_real(&x))],
    ),
    Builtin::function(
        "format",
        "A number as text. Before it may come the digits, places, leading zeros, trailing zeros and separator.",
        "format(3, 1/7.)",
        &[form!(|#[class(RR, CC, SEQUENCE)] x: &Value| format(x.spread()))],
    ),
];

pub struct Notation {
    /// Significant digits; 0 for all that are meaningful.
    digits: usize,
    places: Option<i64>,
    style: DecimalStyle,
}

fn setting<T: for<'a> FromValue<'a>>(name: &str) -> Option<T> {
    Symbol::global(name).value().to().ok()
}

impl Notation {
    pub fn current() -> Self {
        let usual = DecimalStyle::default();
        Self {
            digits: display::printing_precision(),
            places: setting("printingAccuracy").filter(|&places| places >= 0),
            style: DecimalStyle {
                leading_zeros: setting("printingLeadLimit").unwrap_or(usual.leading_zeros),
                trailing_zeros: setting("printingTrailLimit").unwrap_or(usual.trailing_zeros),
                separator: setting("printingSeparator").unwrap_or(usual.separator),
            },
        }
    }

    pub fn real(&self, x: &Real) -> String {
        self.to_places(x, self.places)
    }

    fn to_places(&self, x: &Real, places: Option<i64>) -> String {
        let sign = if x.is_negative() { "-" } else { "" };
        if !x.is_finite() {
            return format!("{sign}{}", if x.is_nan() { "NotANumber" } else { "infinity" });
        }
        let significant = if self.digits == 0 { x.meaningful_digits() } else { self.digits.min(x.meaningful_digits()) };
        format!("{sign}{}", x.decimal(significant, places).text(&self.style))
    }

    /// Unless all digits are asked for, the smaller part is cut where the larger one is.
    pub fn complex(&self, z: &Complex) -> String {
        if !z.is_finite() {
            return self.real(&z.abs());
        }
        let exponent = z.re().exponent().max(z.im().exponent()).unwrap_or(0);
        let digits = self.digits.min(z.re().meaningful_digits() + 1) as i64;
        let shared = digits - (exponent as f64 * std::f64::consts::LOG10_2).floor() as i64;
        let places = self.places.or((digits > 0).then_some(shared));
        let (re, im) = (self.to_places(z.re(), places), self.to_places(&z.im().abs(), places));
        let has_real_part = re != "0" && re != "-0";
        let (re, plus) = if has_real_part { (re.as_str(), "+") } else { ("", "") };
        let sign = if z.im().is_negative() { "-" } else { plus };
        match im.as_str() {
            "0" => if has_real_part { re } else { "0" }.into(),
            "1" => format!("{re}{sign}ii"),
            _ => format!("{re}{sign}{im}*ii"),
        }
    }
}

fn format(arguments: &[Value]) -> Result<String> {
    let misuse = || Error::new("format takes a string, or up to five settings and then a real or complex number");
    let (number, settings) = arguments.split_last().ok_or_else(misuse)?;
    let mut notation = Notation::current();
    for (position, setting) in settings.iter().enumerate() {
        match position {
            0 => notation.digits = setting.to()?,
            1 => notation.places = Some(setting.to()?).filter(|&places| places >= 0),
            2 => notation.style.leading_zeros = setting.to()?,
            3 => notation.style.trailing_zeros = setting.to()?,
            4 => notation.style.separator = setting.to()?,
            _ => return Err(misuse()),
        }
    }
    number.downcast().map_or_else(|| Ok(notation.real(&number.to()?)), |z| Ok(notation.complex(z)))
}
