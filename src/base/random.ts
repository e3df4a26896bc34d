/** A seeded source of random numbers (xorshift128), the same on every platform. Not for secrets. */
export class Random {
  private readonly state = new Uint32Array(4);

  /** Several seeds name one stream, such as a run's seed and a sheet's number. */
  constructor(...seeds: number[]) {
    let hash = 0x9e3779b9;
    for (let word = 0; word < 4; word++) {
      for (const seed of [word, ...seeds]) {
        hash = Math.imul(hash ^ seed, 0x85ebca6b) + 0x7f4a7c15;
        hash = Math.imul(hash ^ (hash >>> 15), 0xc2b2ae35);
        hash ^= hash >>> 13;
      }
      this.state[word] = hash;
    }
  }

  /** Uniform in [0, 1). */
  next(): number {
    const state = this.state;
    const mixed = state[0] ^ (state[0] << 11);
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= (state[3] >>> 19) ^ mixed ^ (mixed >>> 8);
    return state[3] / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.next();
  }

  /** A whole number from `low` to `high`, both included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  normal(mean = 0, deviation = 1): number {
    const radius = Math.sqrt(-2 * Math.log(1 - this.next()));
    return mean + deviation * radius * Math.cos(2 * Math.PI * this.next());
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.integer(0, last);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}
