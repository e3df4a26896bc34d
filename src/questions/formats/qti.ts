/** The quizzes and question banks of QTI 1.2 files. */
import { posix } from 'node:path';
import type { BankBuilder } from '../bank-builder.js';
import { type BankFiles, type OpenPicture, picturesIn } from '../files/pictures.js';
import { excerpt, Unprintable } from '../problems.js';
import { childOf, childrenOf, type Element, findAll, textOf } from '../text/markup.js';
import { isPassage, materialOf, readQtiItem } from './qti-item.js';

export interface QtiFile {
  /** Its path in the package. Left out where it is the whole bank. */
  part?: string;
  root: Element;
}

/** A quiz, a bank that quizzes draw from, or the loose items of a file. */
interface Source {
  part?: string;
  element: Element;
  openPicture: OpenPicture;
}

/** Names that programs give a section when the teacher gave none. */
const NO_TOPIC = /^(main|(root|default)[ _]?section|(question )?group|section ?\d*|)$/i;

const itemCount = ({ element }: Source) => findAll(element, 'item').length;

/** A Canvas cartridge holds each quiz twice: whole, and cut down to what other systems can import. */
function sourcesOf(documents: QtiFile[], files: BankFiles): Source[] {
  const sources = new Map<string, Source>();
  for (const { part, root } of documents) {
    const folder = posix.dirname(part ?? '');
    const openPicture = picturesIn(files, [
      folder,
      '',
      'web_resources',
      `${folder}/..`,
      `${folder}/../web_resources`,
    ]);
    const holders = childrenOf(root, 'assessment', 'objectbank');
    for (const element of childrenOf(root, 'item', 'section').length > 0 ? [root] : holders) {
      const source = { part, element, openPicture };
      const { ident = '' } = element.attributes;
      const twin = sources.get(ident);
      const isCopy = twin && [part, twin.part].some((path) => path?.endsWith('.qti'));
      if (!isCopy) sources.set(twin ? `${ident} ${sources.size}` : ident, source);
      else if (itemCount(source) - itemCount(twin) + (part?.endsWith('.qti') ? 1 : 0) > 0)
        sources.set(ident, source);
    }
  }
  return [...sources.values()];
}

class QtiReader {
  readonly used = new Set<Source>();

  constructor(
    private readonly bank: BankBuilder,
    private readonly sources: Source[],
  ) {}

  /** @param points What a group makes each of its questions worth. */
  readInside(parent: Element, source: Source, topics: string[], points?: number): void {
    const { part, openPicture } = source;
    this.used.add(source);
    for (const child of childrenOf(parent)) {
      const place = { part, line: child.line, name: excerpt(child.attributes.title ?? '') };
      if (child.name === 'section') this.readSection(child, source, topics);
      else if (child.name === 'presentation_material')
        this.bank.passage(place, () => materialOf(child, openPicture));
      else if (child.name === 'itemref') this.readReference(child, source);
      else if (child.name !== 'item') continue;
      else if (isPassage(child))
        this.bank.passage(place, () => materialOf(childOf(child, 'presentation'), openPicture));
      else
        this.bank.question(place, () => ({
          ...readQtiItem(child, openPicture),
          ...(points ? { points } : {}),
        }));
    }
  }

  private readReference(reference: Element, { part }: Source): void {
    this.bank.question({ part, line: reference.line }, () => {
      const ident = reference.attributes.linkrefid;
      for (const { element, openPicture } of this.sources) {
        const item = findAll(element, 'item').find(
          ({ attributes }) => attributes.ident === ident || attributes.label === ident,
        );
        if (item) return readQtiItem(item, openPicture);
      }
      throw new Unprintable('It refers to a question that is not in this export.');
    });
  }

  private readSection(section: Element, source: Source, outerTopics: string[]): void {
    const title = section.attributes.title?.trim() ?? '';
    const topics = NO_TOPIC.test(title) ? outerTopics : [title];
    const setting = (name: string) => textOf(findAll(childOf(section, 'selection_ordering'), name)[0]).trim();
    const [pick, points] = ['selection_number', 'points_per_item'].map(
      (name) => Number(setting(name)) || undefined,
    );
    const reference = setting('sourcebank_ref');
    const pool = this.sources.find(({ element }) => element.attributes.ident === reference);
    const isDraw = pick !== undefined && pick >= 1 && pick < findAll(pool?.element ?? section, 'item').length;
    if (topics !== outerTopics) this.bank.setTopics(topics);
    if (isDraw) this.bank.beginGroup().pick = Math.floor(pick);
    if (reference === '') this.readInside(section, source, topics, points);
    else if (pool && !this.used.has(pool)) this.readInside(pool.element, pool, topics, points);
    else {
      this.bank.question({ part: source.part, line: section.line, name: excerpt(title) }, () => {
        throw new Unprintable(
          `It draws from a question bank that ${pool ? 'is drawn from already' : 'is not in this export'}.`,
        );
      });
    }
    if (isDraw) this.bank.endGroup();
    if (topics !== outerTopics) this.bank.setTopics(outerTopics);
  }
}

/** Reads the quizzes. The package's question banks are read where a quiz draws on them, or where it has no quiz. */
export function readQti(documents: QtiFile[], bank: BankBuilder, files: BankFiles): void {
  const sources = sourcesOf(documents, files);
  const quizzes = sources.filter(
    ({ element }) =>
      element.name !== 'objectbank' && findAll(element, 'item', 'itemref', 'sourcebank_ref').length > 0,
  );
  const chosen = quizzes.length > 0 ? quizzes : sources;
  const reader = new QtiReader(bank, sources);
  if (chosen.length === 1) bank.title = chosen[0].element.attributes.title;
  else if (quizzes.length > 1)
    bank.warn(`It holds ${quizzes.length} quizzes, which are printed as one exam.`);
  for (const source of chosen) {
    const { title } = source.element.attributes;
    const topics = chosen.length > 1 && title ? [title] : [];
    bank.setTopics(topics);
    reader.readInside(source.element, source, topics);
  }
  const unused = sources.filter((source) => !reader.used.has(source) && itemCount(source) > 0);
  for (const { part } of unused)
    bank.warn(
      `The question bank in ${excerpt(part ?? 'this file', 120)} is not printed whole, only what a quiz takes from it.`,
    );
}
