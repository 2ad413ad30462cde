use crate::ui::prelude::*;
use web_sys::{AddEventListenerOptions, EventTarget, ResizeObserver};

/// As `use_effect`, for an effect with nothing to undo. Behind a pointer, Yew's part of it is compiled only once.
pub fn use_after_render(effect: impl FnOnce() + 'static) -> impl Hook<Output = ()> {
    use_effect(Box::new(effect) as Box<dyn FnOnce()>)
}

/// The element's inner width and height; zeros until it is laid out.
#[hook]
pub fn use_size(node: &NodeRef) -> [f64; 2] {
    let size = use_state_eq(|| [0.0; 2]);
    let setter = size.setter();
    use_effect_with(node.clone(), move |node| {
        let watch = node.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = move || setter.set([measured.client_width(), measured.client_height()].map(f64::from));
            measure();
            let closure = Closure::<dyn Fn()>::wrap(Box::new(measure));
            let observer = ResizeObserver::new(closure.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some((observer, closure))
        });
        move || watch.into_iter().for_each(|(observer, _closure)| observer.disconnect())
    });
    *size
}

/// Listens for as long as the component lives, always calling the handler from its latest render.
/// Unlike Yew's wheel and touch listeners it is not passive, so the handler can cancel events.
#[hook]
pub fn use_listener(target: Box<dyn FnOnce() -> Option<EventTarget>>, name: &'static str, handler: Callback<Event>) {
    let latest = use_mut_ref(Callback::noop);
    latest.replace(handler);
    use_effect_with((), move |()| {
        let emit = Closure::<dyn Fn(Event)>::wrap(Box::new(move |event| {
            let handler = latest.borrow().clone();
            handler.emit(event);
        }));
        let options = AddEventListenerOptions::new();
        options.set_passive(false);
        let target = target().inspect(|target| {
            let function = emit.as_ref().unchecked_ref();
            let _ = target.add_event_listener_with_callback_and_add_event_listener_options(name, function, &options);
        });
        move || drop(target.map(|node| node.remove_event_listener_with_callback(name, emit.as_ref().unchecked_ref())))
    });
}

#[hook]
pub fn use_window_listener(name: &'static str, handler: Callback<Event>) {
    use_listener(Box::new(|| Some(browser::window().into())), name, handler);
}
