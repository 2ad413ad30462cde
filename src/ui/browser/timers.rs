use super::{now, window};
use crate::run::{SLICE, Task};
use crate::ui::prelude::*;
use std::cell::{Cell, OnceCell};
use web_sys::MessageChannel;

pub struct Timeout {
    id: i32,
    _closure: Closure<dyn Fn()>,
}

impl Timeout {
    pub fn new(milliseconds: u32, fire: impl Fn() + 'static) -> Self {
        let closure = Closure::<dyn Fn()>::wrap(Box::new(fire));
        let function = closure.as_ref().unchecked_ref();
        let id = window().set_timeout_with_callback_and_timeout_and_arguments_0(function, milliseconds as i32);
        Self { id: id.unwrap_or(0), _closure: closure }
    }
}

impl Drop for Timeout {
    fn drop(&mut self) {
        window().clear_timeout_with_handle(self.id);
    }
}

/// Runs `task` in a later task of the event loop. Unlike a timer, a message is not delayed or throttled.
pub fn soon(task: impl FnOnce() + 'static) {
    let Ok(channel) = MessageChannel::new() else { return };
    let receiver = channel.port1();
    let once: Box<dyn FnOnce()> = Box::new(move || {
        receiver.close();
        task();
    });
    channel.port1().set_onmessage(Some(Closure::once_into_js(once).unchecked_ref()));
    let _ = channel.port2().post_message(&JsValue::NULL);
}

/// Yields to the event loop, so that the browser can paint and take input.
pub async fn next_task() {
    let promise = js_sys::Promise::new(&mut |resolve, _| soon(move || drop(resolve.call0(&JsValue::NULL))));
    let _ = JsFuture::from(promise).await;
}

/// Shares a long loop with the page.
pub struct Turns(f64);

impl Turns {
    const MILLISECONDS: f64 = 30.0;

    pub fn begin() -> Self {
        Self(now())
    }

    /// Yields if this turn is used up, and says whether it did.
    pub async fn share(&mut self) -> bool {
        let is_due = now() - self.0 > Self::MILLISECONDS;
        if is_due {
            next_task().await;
            self.0 = now();
        }
        is_due
    }

    /// Does all of a task, a slice at a time.
    pub async fn finish<T: Clone + 'static>(task: Task<T>) -> T {
        let mut turns = Self::begin();
        loop {
            match task.advance(SLICE) {
                Some(result) => return result,
                None => _ = turns.share().await,
            }
        }
    }
}

/// Resolves a promise once the next frame has been drawn, or after a moment in a hidden page, which draws none.
pub fn after_frame(resolve: js_sys::Function) {
    const FALLBACK_MS: i32 = 100;
    let _ = window().set_timeout_with_callback_and_timeout_and_arguments_0(&resolve, FALLBACK_MS);
    let once: Box<dyn FnOnce()> = Box::new(move || soon(move || drop(resolve.call0(&JsValue::NULL))));
    let _ = window().request_animation_frame(Closure::once_into_js(once).unchecked_ref());
}

/// Calls back on each frame with a progress that ends at 1.
pub struct Animation {
    request: Cell<i32>,
    closure: OnceCell<Closure<dyn Fn()>>,
}

impl Animation {
    pub fn start(milliseconds: f64, frame: impl Fn(f64) + 'static) -> Rc<Self> {
        let animation = Rc::new(Self { request: Cell::new(0), closure: OnceCell::new() });
        let weak = Rc::downgrade(&animation);
        let began = now();
        let _ = animation.closure.set(Closure::wrap(Box::new(move || {
            let progress = ((now() - began) / milliseconds).min(1.0);
            frame(progress);
            weak.upgrade().filter(|_| progress < 1.0).inspect(|animation| animation.request_frame());
        })));
        animation.request_frame();
        animation
    }

    fn request_frame(&self) {
        let Some(closure) = self.closure.get() else { return };
        self.request.set(window().request_animation_frame(closure.as_ref().unchecked_ref()).unwrap_or(0));
    }
}

impl Drop for Animation {
    fn drop(&mut self) {
        let _ = window().cancel_animation_frame(self.request.get());
    }
}

/// Runs a task that outlives the event that starts it.
pub fn spawn(task: impl Future<Output = ()> + 'static) {
    wasm_bindgen_futures::spawn_local(Box::pin(task) as std::pin::Pin<Box<dyn Future<Output = ()>>>);
}
