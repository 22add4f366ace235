//! Strong standard bases over Z and Z/n: the leading term of each member of the module is a multiple of the
//! leading term of one element of the basis, coefficient included.

mod completion;
mod division;

pub(super) use completion::complete;
