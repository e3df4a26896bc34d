/**
 * Shares the students out among the sheets, given that each hands in once. It passes beliefs between sheets and
 * students (Williams and Lau, 2014), at a cost in proportion to the number of candidates.
 */

/** Who may have written a sheet. The weights are in proportion to the probabilities, judged by that sheet alone. */
export interface Candidates {
  students: number[];
  weights: number[];
  strangerWeight: number;
}

/** The chance that a student's sheet is there twice, as when it is scanned again. */
const TWICE = 0.005;
/** Beliefs settle in fewer rounds than this, since most sheets have one candidate. */
const ROUNDS = 10;
/** The odds of a claim that nothing rivals. They are finite, so that they can be taken off a sum again. */
const SURE_ODDS = 1e6;

/** For each claim, the probability of each of its students. `taken` students have a sheet that is not among these. */
export function handInOnce(
  claims: readonly Candidates[],
  studentCount: number,
  taken: readonly number[],
): number[][] {
  const odds = claims.map(({ students }) => students.map(() => 0));
  const probabilities = claims.map(({ students }) => students.map(() => 0));
  const allOdds = new Float64Array(studentCount);
  for (const student of taken) allOdds[student] = SURE_ODDS;
  for (let round = 0; round < ROUNDS; round++) {
    // Every sheet sees the odds of the round before, so that the order of the sheets does not matter.
    const before = allOdds.slice();
    claims.forEach(({ students, weights, strangerWeight }, sheet) => {
      const [own, shares] = [odds[sheet], probabilities[sheet]];
      let total = strangerWeight;
      students.forEach((student, place) => {
        const others = Math.max(0, before[student] - own[place]);
        shares[place] = (weights[place] * (1 + TWICE * others)) / (1 + others);
        total += shares[place];
      });
      students.forEach((student, place) => {
        const next = Math.min(SURE_ODDS, weights[place] / Math.max(0, total - shares[place]));
        allOdds[student] += next - own[place];
        own[place] = next;
        shares[place] /= total;
      });
    });
  }
  return probabilities;
}
