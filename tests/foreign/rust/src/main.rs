//! The published crates of other proving systems: bellman, halo2 and groth16-solana.

mod bellman_keys;
mod halo2_params;
mod solana;

use harness::{Answer, Out, Request};

fn write(out: &Out) {
    bellman_keys::write(out);
    halo2_params::write(out);
    solana::write(out);
}

fn answer(request: &Request) -> Answer {
    match request.op() {
        "bellman" => bellman_keys::verify(request),
        "halo2" => halo2_params::judge(request),
        "solana" => solana::verify(request),
        _ => request.unknown(),
    }
}

fn main() {
    harness::main(write, answer)
}
