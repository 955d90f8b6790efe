// Where an extra clock lies in a stream that has no pauses, so that only the data can show it.

/** How surprising a word is after the one before, in bits. */
type Surprise = (before: number, value: number) => number;

/** Goes by the pairs of words in the examples, and by single words where it has seen no such pair. */
export function surpriseFrom(examples: number[]): Surprise {
  const counts = new Map<number, number>();
  const pair = (before: number, value: number) => ((before + 1) << 10) | value;
  const countOf = (key: number) => counts.get(key) ?? 0;
  examples.forEach((value, i) => {
    for (const key of [value, pair(examples[i - 1] ?? 0, value)]) counts.set(key, countOf(key) + 1);
  });
  return (before, value) => {
    const alone = (countOf(value) + 1 / 16) / (examples.length + 16);
    return -Math.log2((countOf(pair(before, value)) + alone) / (countOf(before) + 1));
  };
}

/** An extra clock reads one bit twice. Of the places where that could be, this is the one that leaves the likeliest words. */
export function likeliestRepeat(received: number[], bits: number, surprise: Surprise, only?: number) {
  const longer = received.map((word, i) => (word << 1) | ((received[i + 1] ?? 0) >> (bits - 1)));
  const shifted = longer.map((word) => word & ((1 << bits) - 1));
  // The cost of the words from each one on, once they are back in step.
  const after = new Float64Array(received.length + 2);
  for (let i = received.length - 2; i > 0; i--) after[i] = after[i + 1] + surprise(shifted[i - 1], shifted[i]);
  let best = { word: only ?? 0, clock: 1, cost: Infinity };
  let before = 0;
  for (let word = 0; word < received.length; word++) {
    const previous = received[word - 1] ?? 0;
    for (let clock = 1; clock <= bits && word === (only ?? word); clock++) {
      const below = bits - clock;
      if (((longer[word] >> below) ^ (longer[word] >> (below + 1))) & 1) continue;
      const mended = ((longer[word] >> (below + 1)) << below) | (longer[word] & ((1 << below) - 1));
      const next = word + 2 < received.length ? surprise(mended, shifted[word + 1]) : 0;
      const cost = before + surprise(previous, mended) + next + after[word + 2];
      if (cost < best.cost) best = { word, clock, cost };
    }
    before += surprise(previous, received[word]);
  }
  return best;
}
