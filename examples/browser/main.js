// Ships an SRS to a browser. `serve.js` bundles and serves this page.
import { toHex } from "arkwire";
import { bls12_381 } from "arkwire/curves/bls12_381";
import { UnivariateKzgPCS, UnivariateUniversalParams } from "arkwire/kzg";
import { parallelMsm, readStream } from "arkwire/stream";

const { Fr, G1 } = bls12_381;
const kzg = UnivariateKzgPCS.of(bls12_381);
const [status, bar, cancel, log] = ["output", "progress", "button", "ul"].map((tag) =>
  document.querySelector(tag),
);
const say = (text) => log.append(Object.assign(document.createElement("li"), { textContent: text }));

async function run(signal) {
  let workers = 0;
  const srs = await readStream(UnivariateUniversalParams.of(bls12_381), await fetch("srs.bin", { signal }), {
    signal,
    maxBytes: 2 ** 28,
    onProgress(progress) {
      workers = progress.workers;
      if (progress.total) bar.value = progress.bytes / progress.total;
    },
  });
  say(`Validated ${srs.powersOfG.length} powers with ${workers} workers.`);

  // 1 + 2x + 3x² + …
  const polynomial = Array.from(srs.powersOfG, (_, i) => BigInt(i + 1));
  const { proverParam, verifierParam } = kzg.trim(srs, srs.maxDegree());
  // This is `kzg.commit(proverParam, polynomial)`, on all cores.
  const commitment = await parallelMsm(G1, proverParam.powersOfG, polynomial, { signal });
  say(`Commitment: ${toHex(G1, commitment)}`);

  const point = Fr.rand();
  const { evaluation, proof } = kzg.open(proverParam, polynomial, point);
  const verdict = (value) =>
    kzg.verify(verifierParam, commitment, point, value, proof) ? "accepted" : "rejected";
  say(`The true value is ${verdict(evaluation)}, and a false one is ${verdict(Fr.add(evaluation, 1n))}.`);
}

const controller = new AbortController();
cancel.addEventListener("click", () => controller.abort());
run(controller.signal)
  .then(() => "Done")
  .catch((error) => {
    if (controller.signal.aborted) return "Cancelled";
    say(`Failed: ${error.message}`);
    return "Failed";
  })
  .then((outcome) => {
    status.value = outcome;
    bar.hidden = true;
    cancel.disabled = true;
  });
