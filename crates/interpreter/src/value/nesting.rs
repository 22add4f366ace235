//! Dropping values that may be nested deeper than the stack reaches.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// What lies deeper waits until the outermost drop comes round to it.
const DEEPEST_DROP: usize = 256;

thread_local! {
    static DEPTH: Cell<usize> = const { Cell::new(0) };
    static WAITING: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// Each type that holds values drops them through this.
pub(crate) fn drop_nested<T: 'static>(parts: Vec<T>) {
    let depth = DEPTH.get();
    if depth == DEEPEST_DROP {
        return WAITING.with_borrow_mut(|waiting| waiting.push(Box::new(parts)));
    }
    DEPTH.set(depth + 1);
    drop(parts);
    while depth == 0
        && let Ok(Some(parts)) = WAITING.try_with(|waiting| waiting.borrow_mut().pop())
    {
        drop(parts);
    }
    DEPTH.set(depth);
}
