//! Checks whose refusals name the field and the row, and quote the value. They serve JSON as it is read, and typed
//! values after an edit, so a file and an edit are refused in the same words.

use crate::kit::prelude::*;

/// Probabilities must sum to 1 within this.
const SUM_TOLERANCE: f64 = 1e-6;
const LONGEST_QUOTE: usize = 60;

/// A value that knows its place in a scenario.
pub struct Field<'a, T = Value> {
    place: String,
    pub value: &'a T,
}

/// A value that may be a number.
pub trait Numeric: Serialize {
    fn as_number(&self) -> Option<f64>;
}

/// A value that may be a list.
pub trait List: Serialize {
    type Item: Serialize;
    fn as_list(&self) -> Option<&[Self::Item]>;
}

impl Numeric for Value {
    fn as_number(&self) -> Option<f64> {
        self.as_f64()
    }
}

impl Numeric for f64 {
    fn as_number(&self) -> Option<f64> {
        Some(*self).filter(|number| number.is_finite())
    }
}

impl Numeric for usize {
    fn as_number(&self) -> Option<f64> {
        Some(*self as f64)
    }
}

impl List for Value {
    type Item = Self;
    fn as_list(&self) -> Option<&[Self]> {
        self.as_array().map(Vec::as_slice)
    }
}

impl<T: Serialize> List for Vec<T> {
    type Item = T;
    fn as_list(&self) -> Option<&[T]> {
        Some(self)
    }
}

impl<'a, T: Serialize> Field<'a, T> {
    pub fn new(place: impl Into<String>, value: &'a T) -> Self {
        Self { place: place.into(), value }
    }

    /// Another value at the same place, to quote in place of the whole.
    pub fn holding<'b, U: Serialize>(&self, value: &'b U) -> Field<'b, U> {
        Field::new(&self.place, value)
    }

    pub fn refuse(&self, problem: &str) -> Refusal {
        Refusal::new(format!("{}: {problem}.", if self.place.is_empty() { "The scenario" } else { &self.place }))
    }

    pub fn expected(&self, what: &str) -> Refusal {
        self.refuse(&format!("expected {what}, but found {}", self.quoted()))
    }

    pub fn quoted(&self) -> String {
        match written(self.value) {
            Value::Null => "nothing (null)".into(),
            json => quote(&stringify(&json), LONGEST_QUOTE),
        }
    }

    pub fn check_length(&self, length: usize, least: usize, most: usize) -> Result<()> {
        let (bound, limit) = match length {
            _ if (least..=most).contains(&length) => return Ok(()),
            _ if least == most => ("", least),
            _ if length < least => ("at least ", least),
            _ => ("at most ", most),
        };
        let noun = if limit == 1 { "entry" } else { "entries" };
        Err(self.refuse(&format!("expected {bound}{} {noun}, but found {}", grouped(limit), grouped(length))))
    }

    pub fn check_total(&self, total: f64) -> Result<()> {
        if (total - 1.0).abs() <= SUM_TOLERANCE {
            return Ok(());
        }
        let total = (total * 1e9).round() / 1e9;
        Err(self.refuse(&format!("the probabilities {} sum to {total}, not 1", self.quoted())))
    }
}

impl<T: Numeric> Field<'_, T> {
    pub fn number_where(&self, what: &str, holds: impl FnOnce(f64) -> bool) -> Result<f64> {
        self.value.as_number().filter(|&number| holds(number)).ok_or_else(|| self.expected(what))
    }

    pub fn any_number(&self) -> Result<f64> {
        self.number_where("a number", |_| true)
    }

    pub fn number(&self) -> Result<f64> {
        self.any_number()?;
        self.number_where("a number between -1e100 and 1e100", |number| number.abs() <= MAX_MAGNITUDE)
    }

    pub fn at_least(&self, least: f64) -> Result<f64> {
        self.number_where(&format!("a number of at least {least}"), |number| number >= least)?;
        self.number()
    }

    pub fn probability(&self) -> Result<f64> {
        self.number_where("a probability from 0 to 1", |number| (0.0..=1.0).contains(&number))
    }

    pub fn whole(&self, least: u64, most: u64) -> Result<u64> {
        let fits = |number: &f64| number.fract() == 0.0 && (least as f64..=most as f64).contains(number);
        let whole = self.value.as_number().filter(fits).map(|number| number as u64);
        whole.ok_or_else(|| self.expected(&format!("a whole number from {least} to {most}")))
    }

    pub fn count(&self, least: usize, most: usize) -> Result<usize> {
        self.whole(least as u64, most as u64).map(|count| count as usize)
    }
}

impl<'a, T: List> Field<'a, T> {
    /// The items of a list of `least..=most`, each placed as "`noun` 1", "`noun` 2", ….
    pub fn items(&self, noun: &'a str, least: usize, most: usize) -> Result<impl Iterator<Item = Field<'a, T::Item>>> {
        let items = self.value.as_list().ok_or_else(|| self.expected("a list"))?;
        self.check_length(items.len(), least, most)?;
        let placed = move |(index, value)| Field { place: format!("{}, {noun} {}", self.place, index + 1), value };
        Ok(items.iter().enumerate().map(placed))
    }

    /// A list of exactly `length` entries.
    pub fn list<U>(&self, length: usize, read: impl Fn(&Field<'a, T::Item>) -> Result<U>) -> Result<Vec<U>> {
        self.items("entry", length, length)?.map(|item| read(&item)).collect()
    }

    /// `least..=most` probabilities that sum to 1.
    pub fn distribution(&self, least: usize, most: usize) -> Result<Vec<f64>>
    where
        T::Item: Numeric,
    {
        let entries = self.items("entry", least, most)?;
        let probabilities: Vec<f64> = entries.map(|entry| entry.probability()).collect::<Result<_>>()?;
        self.check_total(probabilities.iter().sum())?;
        Ok(probabilities)
    }
}

impl<'a> Field<'a> {
    /// A member, which is `null` if it is absent.
    pub fn get(&self, name: &str) -> Self {
        let place = if self.place.is_empty() { name.into() } else { format!("{}.{name}", self.place) };
        Self { place, value: &self.value[name] }
    }

    pub fn has(&self, name: &str) -> bool {
        !self.value[name].is_null()
    }

    /// Reads the field if it is there.
    pub fn or<T>(&self, default: T, read: impl FnOnce(&Self) -> Result<T>) -> Result<T> {
        if self.value.is_null() { Ok(default) } else { read(self) }
    }

    pub fn optional<T>(&self, read: impl FnOnce(&Self) -> Result<T>) -> Result<Option<T>> {
        self.or(None, |field| read(field).map(Some))
    }

    /// Requires an object with no other members than these.
    pub fn allow_only(&self, names: &[&str]) -> Result<()> {
        let object =
            self.value.as_object().ok_or_else(|| self.expected(&format!("an object with {}", names.join(", "))))?;
        object.keys().try_for_each(|name| self.allow_name(name, names))
    }

    pub fn allow_name(&self, name: &str, names: &[&str]) -> Result<()> {
        if names.contains(&name) {
            return Ok(());
        }
        Err(self.refuse(&format!(
            "\"{}\" is not a field here. The fields are {}",
            quote(name, LONGEST_QUOTE),
            names.join(", ")
        )))
    }

    pub fn text(&self) -> Result<&'a str> {
        self.value.as_str().ok_or_else(|| self.expected("text"))
    }

    pub fn flag(&self) -> Result<bool> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// Which of the names the field holds.
    pub fn one_of(&self, names: &[&str]) -> Result<usize> {
        let position = names.iter().position(|name| self.value == name);
        position.ok_or_else(|| self.expected(&format!("one of {}", names.join(", "))))
    }

    /// Which of an enum's variants the field names.
    pub fn variant<T: Serialize + Copy>(&self, variants: &[T]) -> Result<T> {
        let names: Vec<String> = variants.iter().map(name_of).collect();
        Ok(variants[self.one_of(&names.iter().map(String::as_str).collect::<Vec<_>>())?])
    }
}

/// A value as the format writes it: whole numbers have no point, and absent members are left out.
pub fn written(value: &impl Serialize) -> Value {
    fn tidy(json: &mut Value) {
        let is_whole = |number: &f64| number.fract() == 0.0 && number.abs() <= MAX_SEED as f64;
        match json {
            Value::Array(items) => items.iter_mut().for_each(tidy),
            Value::Object(members) => {
                members.retain(|_, member| !member.is_null());
                members.values_mut().for_each(tidy);
            }
            _ => {
                if let Some(whole) = json.as_f64().filter(is_whole) {
                    *json = (whole as i64).into();
                }
            }
        }
    }
    let mut json = serde_json::to_value(value).unwrap_or_default();
    tidy(&mut json);
    json
}

/// A struct without its absent members. Unlike [`written`], it leaves what they hold exactly as it is.
pub fn members(value: &impl Serialize) -> Value {
    let mut json = serde_json::to_value(value).unwrap_or_default();
    json.as_object_mut().into_iter().for_each(|members| members.retain(|_, member| !member.is_null()));
    json
}

/// In place of `to_string`, which would add a pretty-printer and Unicode tables to the download.
pub fn stringify(json: &Value) -> String {
    serde_json::to_string(json).unwrap_or_default()
}

/// An enum's variant, by its name in the format.
pub fn name_of(variant: &impl Serialize) -> String {
    written(variant).as_str().unwrap_or_default().into()
}

/// With "…" in place of whatever follows the first `most` letters.
pub fn quote(text: &str, most: usize) -> String {
    match text.char_indices().nth(most) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text.into(),
    }
}

/// 1234567 as "1,234,567".
pub fn grouped(count: usize) -> String {
    if count < 1000 { count.to_string() } else { format!("{},{:03}", grouped(count / 1000), count % 1000) }
}

/// "1 point" or "1,200 points".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}
