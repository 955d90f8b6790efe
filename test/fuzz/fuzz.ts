// A long run over damaged files: npm run fuzz -- [COUNT] [FIRST_SEED]
import { mutant, outcomeOf } from "./mutants.js";

const SLOW_MS = 2000;
const [count = 100_000, first = 0] = process.argv.slice(2).map(Number);
const tally = { read: 0, refused: 0, crashed: 0, slow: 0 };

for (let seed = first; seed < first + count; seed++) {
  const start = performance.now();
  try {
    tally[await outcomeOf(mutant(seed))]++;
  } catch (fault) {
    if (tally.crashed++ < 20) console.log(`seed ${seed}:`, fault);
  }
  if (performance.now() - start > SLOW_MS && tally.slow++ < 20)
    console.log(`seed ${seed} took ${Math.round(performance.now() - start)} ms`);
}
console.log(tally);
process.exitCode = tally.crashed + tally.slow ? 1 : 0;
