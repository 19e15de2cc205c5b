//! From the bytes of a file to lines of text, however it was saved.

use std::collections::{BTreeSet, VecDeque};
use std::io::{self, BufRead, Read};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::control::checkpoint;

const BLOCK_BYTES: u64 = 1 << 16;
/// Only a file that is no text has a longer line.
const LONGEST_LINE: u64 = 1 << 30;
/// Enough different words to tell code pages apart, and few enough to keep for a file of any length.
const SAMPLE_WORDS: usize = 2000;
const BYTE_ORDER_MARK: &[u8] = "\u{feff}".as_bytes();
/// Bytes that are part of no other character in any code page.
const WORD_ENDS: &[u8] = b"\n\r\t ,;\"";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// UTF-8 where that is valid, and Windows-1252 elsewhere. Western text is hardly ever valid UTF-8 by chance.
    Western,
    Standard(&'static encoding_rs::Encoding),
}

/// An encoding that was found from the bytes.
pub struct Detection {
    pub encoding: Encoding,
    /// If that was a guess: the name of the code page, with a word as it reads there.
    pub guess: Option<String>,
}

impl Encoding {
    /// By a name of the Encoding Standard, or as Windows, R or Python call it.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.to_lowercase();
        let label = match &*name.replace(['-', '_'], "") {
            "cp932" => "shift_jis",
            "cp936" => "gbk",
            "cp949" => "euc-kr",
            "cp950" => "big5",
            "latin1" => "latin1",
            "macroman" => "macintosh",
            "utf8sig" | "utf8bom" => "utf-8",
            _ => &name,
        };
        encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self::Standard)
    }

    /// Reads the input to its end, unless its start shows UTF-16.
    pub fn detect(input: &mut dyn BufRead) -> io::Result<Detection> {
        let mut block = next_block(input)?;
        if let Some(encoding) = sixteen_bit_encoding(&block) {
            return Ok(Detection { encoding: Self::Standard(encoding), guess: None });
        }
        let mut words = Words::default();
        while !block.is_empty() {
            words.collect(block.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&block));
            block = next_block(input)?;
        }
        Ok(words.detection())
    }

    /// With `�` for what is not valid.
    pub fn decode(self, bytes: &[u8]) -> String {
        let bytes = bytes.strip_prefix(BYTE_ORDER_MARK).unwrap_or(bytes);
        if let Self::Standard(encoding) = self {
            return encoding.decode(bytes).0.into_owned();
        }
        let mut text = String::with_capacity(bytes.len());
        for chunk in bytes.utf8_chunks() {
            text += chunk.valid();
            text += &WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
        }
        text
    }
}

/// Some whole lines, or nothing at the end of the input.
fn next_block(input: &mut dyn BufRead) -> io::Result<Vec<u8>> {
    checkpoint();
    let mut block = Vec::new();
    input.take(BLOCK_BYTES).read_to_end(&mut block)?;
    input.take(LONGEST_LINE).read_until(b'\n', &mut block)?;
    Ok(block)
}

/// Without a byte-order mark, UTF-16 shows in the zero bytes of its digits, separators and line ends.
fn sixteen_bit_encoding(start: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let line_ends = |unit: [u8; 2]| start.chunks(2).filter(|&pair| pair == unit).count();
    let all_line_ends = start.iter().filter(|&&byte| byte == b'\n').count();
    match start {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => Some(UTF_16LE),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => Some(UTF_16BE),
        _ if 2 * line_ends([b'\n', 0]) > all_line_ends => Some(UTF_16LE),
        _ if all_line_ends > 1 && line_ends([0, b'\n']) == all_line_ends => Some(UTF_16BE),
        _ => None,
    }
}

/// The different words of a file that are not ASCII. Counting each once keeps a frequent label from outvoting the rest.
#[derive(Default)]
struct Words {
    unicode: BTreeSet<Vec<u8>>,
    other: BTreeSet<Vec<u8>>,
}

impl Words {
    fn collect(&mut self, block: &[u8]) {
        if block.is_ascii() {
            return;
        }
        for word in block.split(|byte| WORD_ENDS.contains(byte)).filter(|word| !word.is_ascii()) {
            let kind = if str::from_utf8(word).is_ok() { &mut self.unicode } else { &mut self.other };
            if kind.len() < SAMPLE_WORDS && !kind.contains(word) {
                kind.insert(word.to_vec());
            }
        }
    }

    fn detection(&self) -> Detection {
        let Some(example) = self.other.first() else {
            return Detection { encoding: Encoding::Standard(UTF_8), guess: None };
        };
        let code_page = self.code_page();
        let encoding = if code_page == WINDOWS_1252 { Encoding::Western } else { Encoding::Standard(code_page) };
        Detection { encoding, guess: Some(format!("{}, as in \"{:.30}\"", code_page.name(), encoding.decode(example))) }
    }

    fn code_page(&self) -> &'static encoding_rs::Encoding {
        if self.unicode.len() > self.other.len() {
            return WINDOWS_1252;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for word in self.other.iter().chain(&self.unicode) {
            detector.feed(word, false);
            detector.feed(b" ", false);
        }
        detector.feed(b"", true);
        let mut guess = detector.guess(None, Utf8Detection::Deny);
        if self.other.iter().any(|word| is_misread(word, guess)) {
            guess = detector.guess(Some(b"ru"), Utf8Detection::Deny);
        }
        // A few accents among Latin letters cannot tell the code pages apart, and the Western is the most common.
        let is_evidence = |word: &Vec<u8>| has_no_latin_letter(word, guess) || is_odd_in_western(word);
        if self.other.iter().any(is_evidence) { guess } else { WINDOWS_1252 }
    }
}

fn has_no_latin_letter(word: &[u8], code_page: &'static encoding_rs::Encoding) -> bool {
    word.len() > 1 && !code_page.decode_without_bom_handling(word).0.contains(|c: char| c.is_ascii_alphanumeric())
}

/// With letters of Central Europe, Turkey or Asia, which turn into signs or come in heaps.
fn is_odd_in_western(word: &[u8]) -> bool {
    let text = Encoding::Western.decode(word);
    text.contains(|c: char| c.is_control() || "¥³¹ðþÐÞ".contains(c))
        || text.chars().filter(|c| !c.is_ascii()).count() > 3
}

/// A few Cyrillic words in small letters pass for Western or Hebrew ones, but for a word of nothing but accented
/// letters, or a final letter inside a word.
fn is_misread(word: &[u8], guess: &'static encoding_rs::Encoding) -> bool {
    let letters: Vec<_> = guess.decode_without_bom_handling(word).0.chars().collect();
    let is_all_accents = letters.len() > 2 && letters.iter().all(|letter| ('À'..='ÿ').contains(letter));
    is_all_accents || letters.windows(2).any(|pair| "ךםןףץ".contains(pair[0]) && pair[1].is_alphabetic())
}

/// The text of some bytes, in the encoding that they seem to have. Every line ends in `\n` alone.
pub fn decode(bytes: &[u8]) -> String {
    let encoding = Encoding::detect(&mut &bytes[..]).map_or(Encoding::Western, |detection| detection.encoding);
    with_plain_line_ends(encoding.decode(bytes))
}

fn with_plain_line_ends(text: String) -> String {
    if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text }
}

/// The lines of an input, which is read a block at a time. A line with bytes that are not valid is an error.
pub struct Lines<'a> {
    input: &'a mut dyn BufRead,
    /// None for `Encoding::Western`, which has no state between lines.
    decoder: Option<Decoder>,
    ready: VecDeque<String>,
    unfinished: String,
    lines_read: usize,
    is_at_end: bool,
}

impl<'a> Lines<'a> {
    pub fn new(input: &'a mut dyn BufRead, encoding: Encoding) -> Self {
        let decoder = match encoding {
            Encoding::Western => None,
            Encoding::Standard(encoding) => Some(encoding.new_decoder_with_bom_removal()),
        };
        Self { input, decoder, ready: VecDeque::new(), unfinished: String::new(), lines_read: 0, is_at_end: false }
    }

    fn decode(&mut self, block: &[u8]) -> io::Result<String> {
        let Some(decoder) = &mut self.decoder else { return Ok(Encoding::Western.decode(block)) };
        let block = block.strip_prefix(BYTE_ORDER_MARK).filter(|_| self.lines_read == 0).unwrap_or(block);
        let mut text = String::with_capacity(decoder.max_utf8_buffer_length(block.len()).unwrap_or(0));
        let (outcome, _) = decoder.decode_to_string_without_replacement(block, &mut text, self.is_at_end);
        if outcome != encoding_rs::DecoderResult::InputEmpty {
            let line = self.lines_read + with_plain_line_ends(text).matches('\n').count() + 1;
            let cause = format!("line {line} is not valid {}", decoder.encoding().name());
            return Err(io::Error::new(io::ErrorKind::InvalidData, cause));
        }
        Ok(text)
    }

    fn read_block(&mut self) -> io::Result<()> {
        let block = next_block(self.input)?;
        self.is_at_end = block.is_empty();
        let mut text = std::mem::take(&mut self.unfinished) + &self.decode(&block)?;
        // A block of UTF-16 can end inside a line, even between its `\r` and `\n`.
        if !self.is_at_end {
            self.unfinished = text.split_off(text.rfind('\n').map_or(0, |end| end + 1));
        }
        self.ready = with_plain_line_ends(text).lines().map(String::from).collect();
        self.lines_read += self.ready.len();
        Ok(())
    }
}

impl Iterator for Lines<'_> {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<io::Result<String>> {
        while self.ready.is_empty() && !self.is_at_end {
            if let Err(cause) = self.read_block() {
                self.is_at_end = true;
                return Some(Err(cause));
            }
        }
        self.ready.pop_front().map(Ok)
    }
}

#[cfg(test)]
mod tests {
    use encoding_rs::{BIG5, EUC_KR, GBK, KOI8_R, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251};

    use super::*;

    #[test]
    fn code_pages_are_detected() {
        for (encoding, text) in [
            (WINDOWS_1251, "пол,ответ,n\nмужской,да,3\nженский,нет,4\n"),
            (KOI8_R, "пол,ответ,n\nмужской,да,3\nженский,нет,4\n"),
            (SHIFT_JIS, "性別,回答,n\n男性,はい,3\n女性,いいえ,4\n"),
            (GBK, "性别,回答,n\n男,同意,3\n女,不同意,4\n"),
            (BIG5, "性別,回答,n\n男,同意,3\n女,不同意,4\n"),
            (EUC_KR, "성별,응답,n\n남자,찬성,3\n여자,반대,4\n"),
            (WINDOWS_1250, "miasto,n\nŁódź,3\nWrocław,4\nGdańsk,5\n"),
            (WINDOWS_1252, "town,n\nKöln,3\nGenève,4\n"),
            (WINDOWS_1252, "Größe,n\nà,3\n20°,4\n£5,1\n"),
            (WINDOWS_1252, "é"),
        ] {
            assert_eq!(decode(&encoding.encode(text).0), text, "{}", encoding.name());
        }
    }

    #[test]
    fn a_stray_byte_spoils_nothing_else() {
        assert_eq!(decode(&["Köln,Москва,Zo".as_bytes(), b"\xeb"].concat()), "Köln,Москва,Zoë");
        assert_eq!(decode(&["Köln\n".as_bytes(), b"K\xf6ln"].concat()), "Köln\nKöln");
        assert_eq!(decode(b"\xef\xbb\xbfK\xf6ln,K\xe4ln"), "Köln,Käln");
    }

    #[test]
    fn lines_do_not_depend_on_where_a_block_ends() {
        let expected: Vec<_> = (0..12_000).map(|number| format!("Ċ上ਊ{number}")).collect();
        for line_end in ["\n", "\r\n", "\r"] {
            let text = expected.join(line_end);
            let little: Vec<_> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            let big: Vec<_> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            for bytes in
                [text.clone().into_bytes(), [&[0xFF, 0xFE], &little[..]].concat(), [&[0xFE, 0xFF], &big[..]].concat()]
            {
                let encoding = Encoding::detect(&mut &bytes[..]).unwrap().encoding;
                let lines: Vec<_> = Lines::new(&mut &bytes[..], encoding).map(Result::unwrap).collect();
                assert!(lines == expected, "{encoding:?} with {line_end:?}");
            }
        }
    }
}
