//! The algebra that libraries reach through `system`. Each part answers its own requests, and gives none for others.

mod algebra;
mod coordinates;
mod walk;

use crate::Interpreter;
use crate::error::Result;
use crate::value::Value;

pub(super) fn algebra_request(
    interpreter: &mut Interpreter,
    request: &str,
    arguments: &[&Value],
) -> Result<Option<Value>> {
    match request.strip_prefix("pcv") {
        Some(request) => coordinates::answer(interpreter, request, arguments),
        None if walk::REQUESTS.contains(&request) => walk::answer(interpreter, request, arguments),
        None => algebra::answer(interpreter, request, arguments),
    }
}
