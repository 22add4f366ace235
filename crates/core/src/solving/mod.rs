//! Complex roots of polynomials and of systems with finitely many. All but the last step is exact, with floats read
//! as the decimal fractions that they show, and the last step bounds its errors.

mod aberth;
mod parametrization;
mod points;
mod roots;
#[cfg(test)]
mod tests;

pub use points::ComplexPoint;
