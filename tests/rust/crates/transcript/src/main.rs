//! Runs scripts of transcript operations through merlin.

use harness::{Answer, Out, Request, Value, hex, json, unhex};
use merlin::Transcript;
use rand_chacha::ChaCha20Rng;
use rand_chacha::rand_core::{RngCore, SeedableRng};

fn bytes(text: &Value) -> &'static [u8] {
    unhex(text.as_str().unwrap()).leak()
}

fn filled(length: &Value, fill: impl FnOnce(&mut [u8])) -> String {
    let mut bytes = vec![0; length.as_u64().unwrap() as usize];
    fill(&mut bytes);
    hex(bytes)
}

/// All that a script's steps draw. A step is `[operation, label, argument]`, with bytes in hex.
fn run(script: &Value) -> Vec<String> {
    let mut transcript = Transcript::new(bytes(&script["label"]));
    let mut drawn = Vec::new();
    for step in script["steps"].as_array().unwrap() {
        let (label, argument) = (bytes(&step[1]), &step[2]);
        match step[0].as_str().unwrap() {
            "message" => transcript.append_message(label, bytes(argument)),
            "u64" => transcript.append_u64(label, argument.as_str().unwrap().parse().unwrap()),
            "challenge" => {
                drawn.push(filled(argument, |out| transcript.challenge_bytes(label, out)))
            }
            "rng" => {
                let builder =
                    transcript.build_rng().rekey_with_witness_bytes(label, bytes(argument));
                let mut rng = builder.finalize(&mut ChaCha20Rng::seed_from_u64(1));
                drawn.push(rng.next_u32().to_string());
                drawn.push(filled(&json!(170), |out| rng.fill_bytes(out)));
                drawn.push(rng.next_u64().to_string());
            }
            other => panic!("unknown step {other}"),
        }
    }
    drawn
}

/// The lengths put the start and the end of each operation on both sides of a block's end.
fn write(out: &Out) {
    let scripts = [0, 1, 2, 400].into_iter().chain(114..=126).chain(154..=168).map(|length| {
        let data = hex((0..length).map(|i| i as u8).collect::<Vec<_>>());
        let steps = json!([
            ["message", "6d", data],
            ["challenge", "63", 8],
            ["message", "", data],
            ["u64", "6e", u64::MAX.to_string()],
            ["rng", "77", data],
            ["challenge", data, length],
            ["challenge", "63", 8],
        ]);
        let script = json!({ "label": hex("test"), "steps": steps });
        json!({ "length": length, "drawn": harness::sha256(run(&script).join(" ")) })
    });
    out.json("scripts.json", &scripts.collect());
}

fn answer(request: &Request) -> Answer {
    match request.op() {
        "run" => Ok(json!(run(&request.0))),
        _ => request.unknown(),
    }
}

fn main() {
    harness::main(write, answer)
}
