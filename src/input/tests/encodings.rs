use super::*;
use crate::testing::seeded;
use CodePage::*;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn standard(name: &str) -> &'static encoding_rs::Encoding {
    encoding_rs::Encoding::for_label(name.as_bytes()).unwrap()
}

/// The decoder of Firefox, in place of the browser's.
pub fn decoder(name: &str, bytes: &[u8]) -> String {
    standard(name).decode_without_bom_handling(bytes).0.into()
}

fn encoded(text: &str, page: CodePage) -> Vec<u8> {
    let (bytes, _, is_lossy) = standard(page.name()).encode(text);
    assert!(!is_lossy, "{text}");
    bytes.into()
}

fn file(names: &[&str], page: CodePage) -> Vec<u8> {
    let row = |value: &str| vec![value; names.len()].join(",");
    encoded(&[names.join(","), row("1.5"), row("4")].join("\r\n"), page)
}

fn names(table: &Table) -> Vec<&str> {
    table.columns().iter().map(|column| column.name.as_str()).collect()
}

const HEADERS: [(CodePage, [&str; 4]); 23] = [
    (Western, ["Größe", "Fläche m²", "Höhe", "Wärme (°C)"]),
    (Western, ["durée", "âge", "intensité", "coût €"]),
    (Western, ["año", "presión", "µg/m³", "energía"]),
    (WesternMac, ["Größe", "Länge", "Höhe", "Würfe"]),
    (CentralEuropean, ["długość", "siła", "prędkość", "ciężar"]),
    (CentralEuropean, ["výška", "věk", "šířka", "počet"]),
    (CentralEuropeanIso, ["długość", "objętość", "prędkość", "ciąg"]),
    (Baltic, ["ūgis", "amžius", "greitėjimas", "drėgmė"]),
    (Turkish, ["ağırlık", "yaş", "sıcaklık", "genişlik"]),
    (Cyrillic, ["Рост", "вес", "возраст", "ДОХОД"]),
    (CyrillicKoi, ["Рост", "Вес", "Возраст", "Доход"]),
    (CyrillicDos, ["Рост", "Вес", "Возраст", "Доход"]),
    (Greek, ["Ύψος", "βάρος", "ηλικία", "εισόδημα"]),
    (Hebrew, ["גובה", "משקל", "גיל התלמידים", "הכנסות"]),
    (Arabic, ["الطول", "الوزن", "العمر", "الدخل"]),
    (Thai, ["ส่วนสูง", "น้ำหนัก", "อายุ", "รายได้"]),
    (ShiftJis, ["日本の気温", "身長", "スコア", "表示回数"]),
    (ShiftJis, ["ｼﾝﾁｮｳ", "ﾀｲｼﾞｭｳ", "ﾈﾝﾚｲ", "x座標"]),
    (EucJp, ["がく片の長さ", "体重", "年齢", "売上"]),
    (Gbk, ["身高", "年龄", "花瓣宽度", "工资（元）"]),
    (Big5, ["身高", "體重", "許可數量", "溫度"]),
    (Korean, ["키", "몸무게", "나이", "소득"]),
    (Korean, ["꽃잎 길이", "국어", "수학 점수", "체중(kg)"]),
];

/// The bytes are from Python's codecs. The other tests encode by a page's own name, so this one holds the names.
#[test]
fn each_page_has_its_label_and_its_own_letters() {
    let cases: [(CodePage, &str, &[u8], &str); CodePage::ALL.len()] = [
        (Western, "Western (Windows-1252)", b"\x80\xFE", "€þ"),
        (WesternMac, "Western (Macintosh)", b"\x9A\xA7", "öß"),
        (CentralEuropean, "Central European (Windows-1250)", b"\x9C\xB9", "śą"),
        (CentralEuropeanIso, "Central European (ISO-8859-2)", b"\xB6\xB1", "śą"),
        (Baltic, "Baltic (Windows-1257)", b"\xFB\xEB", "ūė"),
        (Turkish, "Turkish (Windows-1254)", b"\xF0\xFD", "ğı"),
        (Cyrillic, "Cyrillic (Windows-1251)", b"\xE2\xE5\xF1", "вес"),
        (CyrillicKoi, "Cyrillic (KOI8-R)", b"\xD7\xC5\xD3", "вес"),
        (CyrillicDos, "Cyrillic (IBM866)", b"\xA2\xA5\xE1", "вес"),
        (Greek, "Greek (Windows-1253)", b"\xA2\xEB", "Άλ"),
        (Hebrew, "Hebrew (Windows-1255)", b"\xE2\xE9\xEC", "גיל"),
        (Arabic, "Arabic (Windows-1256)", b"\xDA\xE3\xD1", "عمر"),
        (Thai, "Thai (Windows-874)", b"\xCD\xD2\xC2", "อาย"),
        (ShiftJis, "Japanese (Shift-JIS)", b"\x90\x67\x92\xB7", "身長"),
        (EucJp, "Japanese (EUC-JP)", b"\xBF\xC8\xC4\xB9", "身長"),
        (Gbk, "Simplified Chinese (GBK)", b"\xC9\xED\xB8\xDF", "身高"),
        (Big5, "Traditional Chinese (Big5)", b"\xA8\xAD\xB0\xAA", "身高"),
        (Korean, "Korean (EUC-KR)", b"\xB3\xAA\xC0\xCC", "나이"),
    ];
    for (page, label, bytes, word) in cases {
        assert_eq!([page.label(), decoder(page.name(), bytes)], [label, word]);
    }
}

#[test]
fn each_encoding_is_found_and_named() {
    for (page, header) in HEADERS {
        let bytes = file(&header, page);
        let table = table(&bytes);
        assert_eq!(names(&table), header);
        assert_eq!(table.notes()[0], format!("The file is not Unicode. Its letters were read as {}.", page.label()));
        assert!(!page.is_wide() || !table.encoding.unwrap().is_doubtful, "{header:?}");
        assert_eq!(json_text(&bytes, decoder), None);
    }
    assert!(CodePage::ALL.iter().enumerate().all(|(place, &page)| page as usize == place));
}

#[test]
fn two_names_are_read_rightly_or_doubted() {
    for (page, header) in HEADERS {
        for pair in header.windows(2) {
            let table = table(file(pair, page));
            assert!(names(&table) == pair || table.encoding.unwrap().is_doubtful, "{pair:?}: {:?}", table.notes());
        }
    }
}

#[test]
fn a_doubt_shows_both_readings_and_can_be_settled() {
    let bytes = file(&["věk", "y"], CentralEuropean);
    let note = "That is a guess: \"vìk\" would be \"věk\" in Central European (Windows-1250).";
    assert_eq!(table(&bytes).notes()[1], note);
    let chosen = read(&bytes, &Choices { code_page: Some(CentralEuropean), ..Choices::default() }).unwrap();
    assert_eq!(names(&chosen), ["věk", "y"]);
    assert_eq!(chosen.notes().len(), 1);
}

#[test]
fn a_bad_byte_is_reported_and_spoils_only_its_own_word() {
    let mut bytes = encoded("身長,体重,区分\n1,2,はい\n3,4,いいえ", ShiftJis);
    bytes.pop();
    for bytes in [&bytes[..], "身長,体重,区分\n1,2,はい\n3,4,いいえです".as_bytes().split_last().unwrap().1]
    {
        let table = table(bytes);
        assert_eq!(names(&table), ["身長", "体重", "区分"]);
        assert!(table.notes().iter().any(|note| note.starts_with("Some letters could not be read")));
    }
}

#[test]
fn a_file_joined_from_two_encodings_keeps_both() {
    let bytes = ["身長,体重,出身地域\n1,2,北海道\n".as_bytes(), &encoded("3,4,とうきょう\n", ShiftJis)].concat();
    assert_eq!(table(bytes).preview(2), [["1", "2", "北海道"], ["3", "4", "とうきょう"]]);
}

#[test]
fn letters_far_down_a_file_are_found() {
    let text = format!("x,y,z\n{}1,2,{}\n", "3,4,a\n".repeat(5000), "这是一个很长的说明".repeat(9));
    assert_eq!(table(encoded(&text, Gbk)).encoding, Some(Encoding { page: Gbk, is_doubtful: false }));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_chosen_page_reads_back((page, header) in select(&HEADERS[..]), order in vec(0..4usize, 3..6)) {
        let header: Vec<&str> = order.iter().map(|&place| header[place]).collect();
        let text = encoding::decode(&file(&header, page), Some(page), decoder, &mut Vec::new()).0;
        prop_assert_eq!(text.lines().next(), Some(&header.join(",")[..]));
    }

    #[test]
    fn no_letters_panic_or_move_a_number(word in vec(0x80..=0xFFu8, 1..70), page in proptest::option::of(select(&CodePage::ALL[..]))) {
        let bytes = [b"x,y,note\n1,2,a", &word[..], b"\n3,4,b\n"].concat();
        let data = default_points(&bytes, &Choices { code_page: page, ..Choices::default() }).unwrap();
        prop_assert_eq!(data.points.columns(), [[1.0, 3.0], [2.0, 4.0]]);
    }
}
