/**
 * Serves an exam with the built library, for a parent process that times it. Each message names a step, and is
 * answered with what this process has used so far.
 */
import { pathToFileURL } from 'node:url';
import { tuneEngine } from '../../src/cli/engine.js';
import type * as Library from '../../src/index.js';
import { packagePath } from '../../src/io/package-files.js';

export type Step = 'open' | 'close' | 'measure';

export interface Usage {
  url?: string;
  seconds: number;
  peakMb: number;
}

const [folder, caller] = process.argv.slice(2);
if (caller === 'command') tuneEngine();
const { startReview } = (await import(pathToFileURL(packagePath('dist', 'index.js')).href)) as typeof Library;
let server: Library.ReviewServer | undefined;

async function take(step: Step): Promise<void> {
  if (step === 'open') server = await startReview(folder);
  if (step === 'close') await server?.close();
  const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
  const usage: Usage = {
    url: server?.url,
    seconds: (userCPUTime + systemCPUTime) / 1e6,
    peakMb: maxRSS / 1024,
  };
  process.send?.(usage);
}

process.on('message', (step: Step) => void take(step));
