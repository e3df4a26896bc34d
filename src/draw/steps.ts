import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Picture, Recorder } from '../vision/picture.js';
import { onFile } from '../io/file-error.js';
import { renderPicture } from './render-picture.js';
import { stepsPage } from './steps-page.js';
import { writeOutputs } from '../io/write.js';

export interface Step {
  name: string;
  timeMs: number;
  picture?: Picture;
}

export interface StepRecorder extends Recorder {
  /** In the order in which the stages ended. */
  readonly steps: readonly Step[];
  /** Writes a numbered picture for each stage and an `index.html` that steps through them, over none of `inputs`. */
  writeSteps(folder: string, inputs?: string[]): Promise<void>;
}

function fileFor({ name, picture }: Step, index: number): string | undefined {
  const words = name.toLowerCase().match(/[a-z\d]+/g) ?? [];
  return picture && `${[String(index + 1).padStart(2, '0'), ...words].join('-')}.png`;
}

/** Keeps each stage's time and picture. A stage that fails keeps its time, so a refusal can be looked into. */
export function createStepRecorder(): StepRecorder {
  const steps: Step[] = [];
  let picturingMs = 0;
  const workClock = () => performance.now() - picturingMs;
  return {
    steps,
    stage(name, work, picture) {
      const step: Step = { name, timeMs: 0 };
      const started = workClock();
      try {
        const result = work();
        const paused = performance.now();
        step.picture = picture?.(result);
        picturingMs += performance.now() - paused;
        return result;
      } finally {
        step.timeMs = workClock() - started;
        steps.push(step);
      }
    },
    async writeSteps(folder, inputs = []) {
      const summaries = steps.map((step, index) => ({ ...step, file: fileFor(step, index) }));
      const pictures = [];
      for (const { picture, file } of summaries) {
        if (picture && file)
          pictures.push({ path: join(folder, file), data: await renderPicture(picture, 'png') });
      }
      await onFile(folder, 'written', () => mkdir(folder, { recursive: true }));
      await writeOutputs(
        [...pictures, { path: join(folder, 'index.html'), data: stepsPage(summaries) }],
        inputs,
      );
    },
  };
}
