//! Each tab's record is in sessionStorage, for a reload. The user's work is also in localStorage, for a later visit.
//! Large data goes to IndexedDB, through static/bulk-store.js.

use crate::scenario::link::{Bulk, Record};
use crate::ui::browser::is_embedded;
use crate::ui::prelude::*;
use js_sys::{Array, Float64Array, Promise};
use wasm_bindgen::prelude::*;
use web_sys::Storage;

const TAB_KEY: &str = "halfstep.tab";
const LOCAL_PREFIX: &str = "halfstep.work.";
/// Set by static/loading.js.
const FAULT_KEY: &str = "halfstep.fault";
const FORGOTTEN_KEY: &str = "halfstep.forgotten";

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(catch, js_namespace = halfstepBulk, js_name = put)]
    fn put_bulk(key: &str, parts: Array) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = halfstepBulk, js_name = get)]
    fn get_bulk(key: &str) -> Result<Promise, JsValue>;
    #[wasm_bindgen(catch, js_namespace = halfstepBulk, js_name = keepOnly)]
    fn keep_only_bulk(own: &str, others: Array) -> Result<(), JsValue>;
    #[wasm_bindgen(catch, js_namespace = halfstepBulk, js_name = forget)]
    fn forget_bulk(key: Option<&str>) -> Result<Promise, JsValue>;
}

fn session_storage() -> Option<Storage> {
    (!is_embedded()).then(|| browser::window().session_storage().ok()?)?
}

fn local_storage() -> Option<Storage> {
    (!is_embedded()).then(browser::local_storage)?
}

pub fn random_key() -> String {
    format!("{:x}", getrandom::u64().unwrap_or(js_sys::Date::now() as u64))
}

/// Whether this tab's last page stopped with a fault, which restoring its work might repeat.
pub fn take_fault() -> bool {
    take_flag(FAULT_KEY)
}

/// Whether this tab's last page ended by forgetting work.
pub fn take_forgotten() -> bool {
    take_flag(FORGOTTEN_KEY)
}

fn take_flag(key: &str) -> bool {
    session_storage().is_some_and(|storage| {
        storage.get_item(key).is_ok_and(|flag| flag.is_some()) && storage.remove_item(key).is_ok()
    })
}

pub fn tab_record() -> Option<Record> {
    Record::read(&session_storage()?.get_item(TAB_KEY).ok()??)
}

/// Newest first.
pub fn local_records() -> Vec<Record> {
    let mut records: Vec<Record> = Vec::new();
    let Some(storage) = local_storage() else { return records };
    let keys = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?);
    for key in keys.filter(|key| key.starts_with(LOCAL_PREFIX)) {
        if let Some(record) = storage.get_item(&key).ok().flatten().and_then(|text| Record::read(&text)) {
            records.insert(records.partition_point(|newer| newer.time > record.time), record);
        }
    }
    records
}

/// False if storage is full or blocked.
pub fn write(record: &Record) -> bool {
    let is_written = session_storage().is_some_and(|storage| {
        // An older record left in place would come back as if it were the latest.
        storage.set_item(TAB_KEY, &record.write()).inspect_err(|_| drop(storage.remove_item(TAB_KEY))).is_ok()
    });
    (!record.is_user_work || write_local(record)) && is_written
}

pub fn write_local(record: &Record) -> bool {
    let key = format!("{LOCAL_PREFIX}{}", record.id);
    local_storage().is_some_and(|storage| storage.set_item(&key, &record.write()).is_ok())
}

/// Forgets the oldest work, and any large data that neither localStorage nor any tab refers to.
pub fn prune(current: &Record) {
    let Some(storage) = local_storage() else { return };
    Record::surplus(&local_records())
        .for_each(|record| drop(storage.remove_item(&format!("{LOCAL_PREFIX}{}", record.id))));
    let _ = keep_only_bulk(&current.bulk, local_records().iter().map(|record| JsValue::from(&record.bulk)).collect());
}

/// Removes every copy of this work, and its large data.
pub async fn forget(record: &Record) {
    for copy in local_records().iter().filter(|other| other.id == record.id || other.holds_the_same_as(record)) {
        local_storage().map(|storage| storage.remove_item(&format!("{LOCAL_PREFIX}{}", copy.id)));
    }
    if !record.bulk.is_empty() {
        wait_for(forget_bulk(Some(&record.bulk))).await;
    }
}

/// The site may share its origin with others, whose keys must stay.
fn remove_own_keys(storage: Option<Storage>, spared: Option<&str>) {
    let Some(storage) = storage else { return };
    let keys: Vec<String> = (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect();
    keys.iter()
        .filter(|key| key.starts_with("halfstep.") && Some(key.as_str()) != spared)
        .for_each(|key| drop(storage.remove_item(key)));
}

/// What this tab keeps for a reload: all of it, or all but its record.
pub fn forget_in_tab(is_all: bool) {
    remove_own_keys(session_storage(), (!is_all).then_some(TAB_KEY));
    session_storage().map(|storage| storage.set_item(FORGOTTEN_KEY, ""));
}

/// Lectures, class sets, ticks and settings too.
pub async fn forget_all() {
    remove_own_keys(local_storage(), None);
    wait_for(forget_bulk(None)).await;
}

async fn wait_for(work: Result<Promise, JsValue>) {
    if let Ok(promise) = work {
        let _ = JsFuture::from(promise).await;
    }
}

/// Starts at once. The future tells whether it was stored.
pub fn write_bulk(key: &str, bulk: &Bulk) -> JsFuture {
    let parts = Array::of1(&bulk.scenario.as_str().into());
    for column in &bulk.columns {
        parts.push(&Float64Array::from(&column[..]));
    }
    put_bulk(key, parts).unwrap_or_else(|error| Promise::reject(&error)).into()
}

async fn read_bulk(key: &str) -> Option<Bulk<'static>> {
    let parts: Array = JsFuture::from(get_bulk(key).ok()?).await.ok()?.dyn_into().ok()?;
    let scenario = parts.shift().as_string()?;
    let columns =
        parts.iter().map(|column| Some(column.dyn_ref::<Float64Array>()?.to_vec().into())).collect::<Option<_>>()?;
    Some(Bulk { scenario, columns })
}

pub async fn load(record: &Record) -> Result<Saved> {
    record.saved(if record.bulk.is_empty() { None } else { read_bulk(&record.bulk).await })
}
