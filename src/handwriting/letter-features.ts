/** Gradient-direction features (Liu, Nakashima, Sako and Fujisawa, 2004): which way edges face, zone by zone. */
import type { Ink } from './ink.js';

const ZONES = 5;
const DIRECTIONS = 8;
/** The directions of every zone, and the letter's shape: how wide it is for its height. */
export const FEATURE_COUNT = ZONES * ZONES * DIRECTIONS + 1;
/** The zones cover this many standard deviations of the ink, each way from its centre. */
const SPAN_DEVIATIONS = 1.9;

function moments({ width, height, data }: Ink) {
  let [total, sumX, sumY, sumXX, sumYY] = [0, 0, 0, 0, 0];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (data[at] === 0) continue;
      total++;
      sumX += x;
      sumY += y;
      sumXX += x * x;
      sumYY += y * y;
    }
  }
  const [centreX, centreY] = [sumX / total, sumY / total];
  const spreadX = Math.sqrt(sumXX / total - centreX ** 2 + 1);
  return { centreX, centreY, spreadX, spreadY: Math.sqrt(sumYY / total - centreY ** 2 + 1) };
}

/** The square root of the darkness, so that a light stroke counts beside a heavy one, in a border of two pixels. */
function padded({ width, height, data }: Ink): Float32Array {
  const values = new Float32Array((width + 4) * (height + 4));
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) values[(y + 2) * (width + 4) + x + 2] = Math.sqrt(data[at]);
  }
  return values;
}

/** Shares `strength` between the two nearest directions of the four nearest zones. */
function deposit(
  features: Float32Array,
  zoneX: number,
  zoneY: number,
  direction: number,
  strength: number,
): void {
  const [left, top, first] = [Math.floor(zoneX), Math.floor(zoneY), Math.floor(direction)];
  for (let row = Math.max(0, top); row <= Math.min(ZONES - 1, top + 1); row++) {
    for (let column = Math.max(0, left); column <= Math.min(ZONES - 1, left + 1); column++) {
      const share = strength * (1 - Math.abs(zoneX - column)) * (1 - Math.abs(zoneY - row));
      const zone = (row * ZONES + column) * DIRECTIONS;
      features[zone + (first % DIRECTIONS)] += share * (1 + first - direction);
      features[zone + ((first + 1) % DIRECTIONS)] += share * (direction - first);
    }
  }
}

/** The same for a letter of any size, place and darkness. */
export function letterFeatures(ink: Ink): Float32Array {
  const { centreX, centreY, spreadX, spreadY } = moments(ink);
  const [values, stride] = [padded(ink), ink.width + 4];
  const features = new Float32Array(FEATURE_COUNT);
  const zonesPerDeviation = ZONES / (2 * SPAN_DEVIATIONS);
  for (let y = -1; y <= ink.height; y++) {
    const zoneY = (ZONES - 1) / 2 + ((y - centreY) / spreadY) * zonesPerDeviation;
    for (let x = -1, at = (y + 2) * stride + 1; x <= ink.width; x++, at++) {
      const falling = values[at + stride + 1] - values[at - stride - 1];
      const rising = values[at - stride + 1] - values[at + stride - 1];
      const alongX = 2 * (values[at + 1] - values[at - 1]) + falling + rising;
      const alongY = 2 * (values[at + stride] - values[at - stride]) + falling - rising;
      if (alongX === 0 && alongY === 0) continue;
      const zoneX = (ZONES - 1) / 2 + ((x - centreX) / spreadX) * zonesPerDeviation;
      const direction = (Math.atan2(alongY, alongX) / (2 * Math.PI) + 1) * DIRECTIONS;
      deposit(features, zoneX, zoneY, direction, Math.sqrt(alongX * alongX + alongY * alongY));
    }
  }
  let total = 0;
  for (let at = 0; at < FEATURE_COUNT; at++) total += features[at];
  for (let at = 0; at < FEATURE_COUNT; at++) features[at] = Math.sqrt((features[at] * ZONES * ZONES) / total);
  features[FEATURE_COUNT - 1] = 2 * Math.log(spreadX / spreadY);
  return features;
}
