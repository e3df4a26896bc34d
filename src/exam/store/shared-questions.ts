import type { QuestionReading } from '../../read/reading.js';

/** Confidences are stored to three decimals. */
const CONFIDENCE_STEPS = 1000;

/**
 * Gives one object for all plain readings of a question that say the same. A sheet then costs a pointer for each
 * question and not an object, which is what lets 100,000 sheets fit in memory.
 */
export class SharedQuestions {
  private readonly byMarks = new Map<string, Map<number, QuestionReading>>();

  share(question: QuestionReading): QuestionReading {
    const { number, marked, margin, written, confidence, doubt } = question;
    if (margin || written !== null || doubt !== null) return question;
    let alike = this.byMarks.get(marked);
    if (!alike) this.byMarks.set(marked, (alike = new Map()));
    const place = number * (CONFIDENCE_STEPS + 1) + Math.round(confidence * CONFIDENCE_STEPS);
    const known = alike.get(place);
    if (known?.confidence === confidence) return known;
    alike.set(place, question);
    return question;
  }
}
