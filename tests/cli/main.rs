//! Runs `bbranch` as its users do.

#![cfg(feature = "cli")]

#[path = "../common/mod.rs"]
mod common;

mod columns;
mod commands;
mod exports;
mod layouts;
mod matrices;
mod numbers;
mod options;
mod output;
mod reference;
mod refusals;
mod run;
mod vertex_tables;
