//! Coefficients, factors and roots

mod congruences;
mod factors;
mod parameters;
mod primes;
mod roots;
