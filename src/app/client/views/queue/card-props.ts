import type { ComponentChildren } from 'preact';
import type { Dated, Entry } from '../../../protocol.js';

export interface CardProps<About = Entry['about']> {
  entry: Entry & { about: About };
  shown: Dated;
  /** The buttons that move through the queue. */
  children: ComponentChildren;
}
