/** Finds the mappings on which many matches agree, among many that are false (RANSAC, with the samples taken in order of merit). */
import { fitAffine, fitHomography } from './fit-homography.js';
import type { Homography } from './homography.js';
import type { FeatureMatch } from './match-features.js';

export interface Consensus {
  mapping: Homography;
  inliers: FeatureMatch[];
  /** The inliers' count, with distinct ones counting most. */
  support: number;
}

/** Samples are pairs from among this many of the most distinct matches, and the best few of them are refined. */
const [SAMPLED, REFINED, ROUNDS] = [40, 6, 5];
/** The two pictures are at about the same scale, and a feature's angle is good to about this many radians. */
const [MOST_SCALE_CHANGE, MOST_TURN] = [1.35, 0.35];
/** Two matches that are nearer than this say little of turn and scale. */
const SHORTEST_BASE_PX = 25;
/** An inlier lies this near. Until perspective is known it may lie farther, by this share of its distance from the sample. */
const [TOLERANCE_PX, PERSPECTIVE_SHARE] = [5, 0.06];
const [FEWEST_INLIERS, FEWEST_FOR_PERSPECTIVE] = [6, 14];
/** A match in a repeating pattern counts this much beside one that is wholly distinct. */
const LEAST_WEIGHT = 0.1;

const isTurnedBy = ({ angle }: FeatureMatch, turn: number) => Math.cos(angle - turn) > Math.cos(MOST_TURN);

/** The turn, scale and shift through two matches, or null where that is not what they each say. */
function similarityThrough(a: FeatureMatch, b: FeatureMatch): Homography | null {
  const [x, y, u, v] = [b.from.x - a.from.x, b.from.y - a.from.y, b.to.x - a.to.x, b.to.y - a.to.y];
  const base = x * x + y * y;
  const [cosine, sine] = [(x * u + y * v) / base, (x * v - y * u) / base];
  const isScaled = Math.abs(Math.log(Math.hypot(cosine, sine))) > Math.log(MOST_SCALE_CHANGE);
  if (base < SHORTEST_BASE_PX ** 2 || isScaled || !isTurnedBy(a, Math.atan2(sine, cosine))) return null;
  const [left, top] = [
    a.to.x - cosine * a.from.x + sine * a.from.y,
    a.to.y - sine * a.from.x - cosine * a.from.y,
  ];
  return [cosine, -sine, left, sine, cosine, top, 0, 0, 1];
}

function consensusOn(
  mapping: Homography,
  matches: FeatureMatch[],
  sample: FeatureMatch,
  slack: number,
): Consensus {
  const h = mapping;
  const inliers: FeatureMatch[] = [];
  let support = 0;
  // Written out, as it runs for every match under every sample.
  for (let at = 0; at < matches.length; at++) {
    const { from, to, distinctness } = matches[at];
    const depth = h[6] * from.x + h[7] * from.y + h[8];
    const missX = (h[0] * from.x + h[1] * from.y + h[2]) / depth - to.x;
    const missY = (h[3] * from.x + h[4] * from.y + h[5]) / depth - to.y;
    const away = Math.sqrt((from.x - sample.from.x) ** 2 + (from.y - sample.from.y) ** 2);
    if (!(missX * missX + missY * missY < (TOLERANCE_PX + slack * away) ** 2)) continue;
    inliers.push(matches[at]);
    support += LEAST_WEIGHT + distinctness;
  }
  return { mapping, inliers, support };
}

/** Fits the inliers again and again, with ever less slack. */
function refined(start: Consensus, matches: FeatureMatch[], sample: FeatureMatch): Consensus {
  let best = start;
  for (let round = 1; round <= ROUNDS; round++) {
    const fit = round > 1 && best.inliers.length >= FEWEST_FOR_PERSPECTIVE ? fitHomography : fitAffine;
    best = consensusOn(
      fit(best.inliers) ?? best.mapping,
      matches,
      sample,
      PERSPECTIVE_SHARE * Math.max(0, 1 - round / (ROUNDS - 1)),
    );
  }
  return best;
}

/** The mappings that differ from each other, best supported first. `matches` come most distinct first. */
export function findConsensus(matches: FeatureMatch[], sampled = SAMPLED): Consensus[] {
  const starts = matches.slice(0, sampled).flatMap((sample, place) => {
    const alike = matches.filter((match) => isTurnedBy(match, sample.angle));
    const partners = matches.slice(place + 1, sampled).filter((match) => isTurnedBy(match, sample.angle));
    const options = partners.flatMap((partner) => {
      const mapping = similarityThrough(sample, partner);
      return mapping ? [{ ...consensusOn(mapping, alike, sample, PERSPECTIVE_SHARE), sample, alike }] : [];
    });
    return options.sort((a, b) => b.support - a.support).slice(0, 1);
  });
  const found: Consensus[] = [];
  for (const start of starts.sort((a, b) => b.support - a.support)) {
    if (found.length === REFINED) break;
    if (!found.some(({ inliers }) => inliers.includes(start.sample)))
      found.push(refined(start, start.alike, start.sample));
  }
  const isNew = ({ inliers }: Consensus, place: number, all: Consensus[]) =>
    all
      .slice(0, place)
      .every(
        (better) => 2 * inliers.filter((match) => better.inliers.includes(match)).length < inliers.length,
      );
  return found
    .filter(({ inliers }) => inliers.length >= FEWEST_INLIERS)
    .sort((a, b) => b.support - a.support)
    .filter(isNew);
}
