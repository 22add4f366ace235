//! Coefficients, factors and roots

mod factors;
mod parameters;
mod primes;
mod roots;
