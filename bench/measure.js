// Times the contestants of one row in turns, after checking that they all compute the same thing.
//
// A row is { name, unit, per, rounds, warmUp, expected, contestants, targets }, with arkwire's contestant first.
// A contestant is { run, digest }, where digest(run()) must equal the row's `expected`. Instead of `run` it
// may have `timed`, which returns { ms, result }. One that cannot run here has only `missing`, the reason.
// A target is { peer, must, aim }, as multiples of the peer's speed.
// Before it is timed, every contestant runs for `warmUp` milliseconds, and at least once.

const MS_PER_UNIT = { ns: 1e-6, µs: 1e-3, ms: 1, s: 1e3 };

async function once(contestant) {
  if (contestant.timed) return contestant.timed();
  const start = performance.now();
  const result = await contestant.run();
  return { ms: performance.now() - start, result };
}

function quantile(sorted, q) {
  const position = q * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
  return below + (above - below) * (position % 1);
}

/** The row's least times, medians and spreads (half the interquartile range, relative to the median), and its ratios. */
export async function measure(row) {
  const { name, unit, per = 1, rounds = 7, warmUp = 300, expected, contestants, targets = [] } = row;
  const present = Object.entries(contestants).filter(([, { missing }]) => !missing);
  for (const [who, contestant] of present) {
    const start = performance.now();
    const found = await contestant.digest((await once(contestant)).result);
    if (found !== expected) throw new Error(`${name}: ${who} gave ${found}, not ${expected}`);
    while (performance.now() - start < warmUp) await once(contestant);
  }
  const samples = present.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, [, contestant]] of present.entries()) {
      samples[i].push((await once(contestant)).ms / per / MS_PER_UNIT[unit]);
    }
  }
  const times = present.map(([who], i) => {
    const sorted = samples[i].sort((a, b) => a - b);
    const median = quantile(sorted, 0.5);
    const spread = (quantile(sorted, 0.75) - quantile(sorted, 0.25)) / 2 / median;
    return { who, median, spread, least: sorted[0] };
  });
  const [ours, ...peers] = times;
  return {
    ...{ name, unit, series: row.series, count: row.count },
    ours,
    peers: peers.map((peer) => ({
      ...peer,
      ratio: peer.median / ours.median,
      ratioOfLeast: peer.least / ours.least,
      target: targets.find((target) => target.peer === peer.who),
    })),
    missing: Object.entries(contestants).flatMap(([who, { missing }]) =>
      missing ? `${who} (${missing})` : [],
    ),
  };
}
