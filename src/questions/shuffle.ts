/** The order of questions and choices in each version. It follows from the seed and the version's name alone. */
import { splitWhere } from '../base/collections.js';
import { range } from '../base/numbers.js';
import { Random } from '../base/random.js';
import { type Group, type Passage, type Question, questionsOf } from './bank.js';
import { choiceShuffler } from './choice-order.js';
import { plainText } from './text/rich-text.js';

export interface PlacedQuestion {
  question: Question;
  /** For each printed choice, its index in the bank. Empty for a question without choices. */
  order: number[];
}

export interface Version {
  name: string;
  groups: { passages: Passage[]; questions: PlacedQuestion[] }[];
}

/** A small bank has few orders, so the search for one that no other version has must end. */
const MOST_TRIES = 20;

const FOLLOWS_ON =
  /\b(previous|preceding|last) (question|problem)|\b(question|problem) above|question précédente|pregunta anterior|vorherigen Frage/i;

const isWritten = (question: Question) => question.answer.kind === 'written';

/** Shuffles runs that stay together. Those that are only written answers go last, as their spaces do on a sheet. */
function shuffledRuns<T>(runs: T[][], needsWriting: (member: T) => boolean, random: Random): T[] {
  const isLate = (run: T[]) => Number(run.every(needsWriting));
  return random
    .shuffled(runs)
    .sort((a, b) => isLate(a) - isLate(b))
    .flat();
}

function drawFrom({ questions, pick = questions.length }: Group, random: Random): Question[] {
  if (pick >= questions.length) return questions;
  const drawn = new Set(random.shuffled(questions).slice(0, pick));
  return questions.filter((question) => drawn.has(question));
}

export class Shuffler {
  private readonly choiceOrders = new Map<Question, (random: Random) => number[]>();
  /** Questions that build on the one before them. */
  private readonly followers = new Set<Question>();

  /** @param shuffle False keeps the bank's order. Groups are still drawn from. */
  constructor(
    private readonly groups: Group[],
    private readonly seed: number,
    private readonly shuffle = true,
  ) {
    for (const question of questionsOf({ groups })) {
      if (question.answer.kind === 'choice') this.choiceOrders.set(question, choiceShuffler(question.answer));
      if (FOLLOWS_ON.test(plainText(question.stem))) this.followers.add(question);
    }
  }

  /** Each has an order of its own where the bank allows one. Adding names at the end changes no earlier version. */
  versions(names: string[]): Version[] {
    const taken = new Set<string>();
    return names.map((name) => {
      for (let attempt = 1; ; attempt++) {
        const version = this.version(name, attempt);
        const order = questionsIn(version)
          .map((placed) => `${placed.question.number}:${placed.order.join()}`)
          .join(' ');
        if (taken.has(order) && this.shuffle && attempt < MOST_TRIES) continue;
        taken.add(order);
        return version;
      }
    });
  }

  private version(name: string, attempt: number): Version {
    const seeds = [this.seed, attempt, ...Buffer.from(name)];
    const random = new Random(...seeds);
    const inOrder = <T>(members: T[], questionsOfMember: (member: T) => Question[]) => {
      const runs = splitWhere(members, (member) => !this.followers.has(questionsOfMember(member)[0]));
      return this.shuffle
        ? shuffledRuns(runs, (member) => questionsOfMember(member).every(isWritten), random)
        : members;
    };
    const place = (question: Question) => {
      const count = question.answer.kind === 'choice' ? question.answer.choices.length : 0;
      // A stream for each question keeps an edit to one from moving the choices of the others.
      const shuffled = this.choiceOrders.get(question)?.(new Random(...seeds, 0, question.number));
      return { question, order: this.shuffle && shuffled ? shuffled : range(count) };
    };
    const groups = inOrder(this.groups, (group) => group.questions).map((group) => ({
      passages: group.passages,
      questions: inOrder(drawFrom(group, random), (question) => [question]).map(place),
    }));
    return { name, groups };
  }
}

export const questionsIn = (version: Version): PlacedQuestion[] =>
  version.groups.flatMap((group) => group.questions);
