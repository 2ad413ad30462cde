//! The page itself, in a real browser, through its public API.
#![cfg(target_arch = "wasm32")]

use js_sys::{Function, JSON, Promise, Reflect};
use serde_json::{Value, json};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::JsFuture;
use wasm_bindgen_test::{wasm_bindgen_test, wasm_bindgen_test_configure};
use web_sys::{Element, HtmlElement};

wasm_bindgen_test_configure!(run_in_browser);

/// A canvas follows the size that these give it. Without them it would follow its own, and grow for ever.
const STYLES: [&str; 3] = [
    include_str!("../static/styles/base.css"),
    include_str!("../static/styles/frame.css"),
    include_str!("../static/styles/panels.css"),
];

fn find(selector: &str) -> Option<Element> {
    web_sys::window()?.document()?.query_selector(selector).ok()?
}

async fn pause() {
    let mut wait = |resolve, _| {
        drop(web_sys::window().unwrap().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, 10))
    };
    JsFuture::from(Promise::new(&mut wait)).await.unwrap();
}

async fn api() -> JsValue {
    let window = web_sys::window().unwrap();
    if find("#halfstep-page").is_none() {
        let html = format!("<style>{}</style><div id=\"halfstep-page\"></div>", STYLES.concat());
        find("body").unwrap().insert_adjacent_html("beforeend", &html).unwrap();
        halfstep::start();
    }
    loop {
        let api = Reflect::get(&window, &"halfstep".into()).unwrap();
        if api.is_object() {
            return api;
        }
        pause().await;
    }
}

async fn call(name: &str, argument: &Value) -> Result<Value, String> {
    let function: Function = Reflect::get(&api().await, &name.into()).unwrap().unchecked_into();
    let message = |error: JsValue| String::from(error.unchecked_into::<js_sys::Error>().message());
    let returned = function.call1(&JsValue::NULL, &JSON::parse(&argument.to_string()).unwrap()).map_err(message)?;
    let settled = JsFuture::from(Promise::resolve(&returned)).await.map_err(message)?;
    Ok(JSON::stringify(&settled).unwrap().as_string().map_or(Value::Null, |text| serde_json::from_str(&text).unwrap()))
}

#[wasm_bindgen_test]
async fn seeds_give_the_same_starts_as_natively() {
    for case in serde_json::from_str::<Vec<Value>>(include_str!("cases/seeds.json")).unwrap() {
        call("load", &case["scenario"]).await.unwrap();
        assert_eq!(call("state", &Value::Null).await.unwrap()["params"], case["params"]);
    }
}

#[wasm_bindgen_test]
async fn the_buttons_and_the_api_share_one_state() {
    let scenario = json!({ "halfstep": 1, "model": "kmeans", "data": { "points": [[1], [3]] }, "start": { "centres": [[0]] }, "step": 1 });
    call("load", &scenario).await.unwrap();
    let next: HtmlElement = find(".transport .next").unwrap().unchecked_into();
    assert_eq!(next.text_content().unwrap(), "M-step: move centroids →");
    next.click();
    assert_eq!(call("state", &Value::Null).await.unwrap()["params"], json!({ "centres": [[2]] }));
}

#[wasm_bindgen_test]
async fn a_refusal_is_thrown_with_its_message() {
    let message = call("load", &json!({ "halfstep": 2 })).await.unwrap_err();
    assert!(message.contains("version 2 is newer"), "{message}");
}
