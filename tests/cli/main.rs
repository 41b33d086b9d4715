//! Runs `bbranch` as its users do.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod layouts;
mod numbers;
mod output;
mod reference;
mod refusals;
mod run;
mod vertex_tables;
