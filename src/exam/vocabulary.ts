/** Headers and other words that say the same thing in several languages. */
import { foldHeader } from './table-columns.js';

export class Vocabulary {
  private readonly ranks = new Map<string, number>();

  /** Lists of terms that are parted by commas, the best term first. Case, accents and spaces do not matter. */
  constructor(...lists: string[]) {
    for (const term of lists.join(',').split(',').map(foldHeader)) {
      if (!this.ranks.has(term)) this.ranks.set(term, this.ranks.size);
    }
  }

  has(text: string): boolean {
    return this.ranks.has(foldHeader(text));
  }

  /**
   * Lower for a better term, and Infinity for none. A header may add a remark in brackets, or say the same in
   * two languages: `Points (max. 5)`, `Nom / Name`.
   */
  rank(header: string): number {
    const forms = [header, ...header.split(/[([（/|\n]/, 2)];
    return Math.min(...forms.map((form) => this.ranks.get(foldHeader(form)) ?? Infinity));
  }

  /** The places of the headers that are in the vocabulary, the best first. */
  placesIn(headers: string[]): number[] {
    return headers
      .map((header, place) => ({ place, rank: this.rank(header) }))
      .filter(({ rank }) => rank < Infinity)
      .sort((a, b) => a.rank - b.rank)
      .map(({ place }) => place);
  }
}
