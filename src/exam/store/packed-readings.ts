/**
 * Holds many readings in little memory. Equal answers to a question share one object, and a sheet keeps only their
 * indices, in a typed array. That lies outside V8's heap, which may grow to four times what it holds.
 */
import type { QuestionReading, Reading } from '../../read/reading.js';

/** Confidences are stored to three decimals. */
const CONFIDENCE_STEPS = 1000;
const FIRST_CAPACITY = 4096;

const OWNER = Symbol('owner');
const START = Symbol('start');

/** All readings share these accessors, and so share a hidden class. A program that sets the questions gets a plain member. */
const QUESTIONS = {
  enumerable: true,
  configurable: true,
  get(this: { [OWNER]: PackedReadings; [START]: number }) {
    return this[OWNER].questionsAt(this[START]);
  },
  set(this: Reading, value: QuestionReading[]) {
    Object.defineProperty(this, 'questions', { value, writable: true });
  },
};

export class PackedReadings {
  private readonly distinct: QuestionReading[] = [];
  /** The indices in `distinct` of the plain answers, by their marks, and then by their number and confidence. */
  private readonly byMarks = new Map<string, Map<number, number>>();
  /** For each reading in turn, the count of its questions and then their indices in `distinct`. */
  private indices = new Uint32Array(FIRST_CAPACITY);
  private length = 0;

  /** An equal reading, whose `questions` are listed anew each time that they are asked for. */
  pack({ questions, ...rest }: Reading): Reading {
    const start = this.append([questions.length, ...questions.map((question) => this.indexOf(question))]);
    const members = { questions: QUESTIONS, [OWNER]: { value: this }, [START]: { value: start } };
    return Object.defineProperties(rest, members) as Reading;
  }

  questionsAt(start: number): QuestionReading[] {
    const questions = new Array<QuestionReading>(this.indices[start]);
    for (let place = 0; place < questions.length; place++)
      questions[place] = this.distinct[this.indices[start + 1 + place]];
    return questions;
  }

  private append(values: number[]): number {
    const start = this.length;
    this.length += values.length;
    if (this.length > this.indices.length) {
      const larger = new Uint32Array(2 * this.length);
      larger.set(this.indices);
      this.indices = larger;
    }
    this.indices.set(values, start);
    return start;
  }

  private indexOf(question: QuestionReading): number {
    const { number, marked, margin, written, confidence, doubt } = question;
    if (margin || written !== null || doubt !== null) return this.distinct.push(question) - 1;
    let alike = this.byMarks.get(marked);
    if (!alike) this.byMarks.set(marked, (alike = new Map()));
    const place = number * (CONFIDENCE_STEPS + 1) + Math.round(confidence * CONFIDENCE_STEPS);
    const known = alike.get(place);
    if (known !== undefined && this.distinct[known].confidence === confidence) return known;
    alike.set(place, this.distinct.length);
    return this.distinct.push(question) - 1;
  }
}
