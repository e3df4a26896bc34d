/** Times whole `grade` processes beside the decoding floor, in turns. Words on the command line choose cases by name. */
import '../src/io/node-platform.js';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, sum } from '../src/base/numbers.js';
import { packagePath } from '../src/io/package-files.js';
import { HAS_REAL_SCANS, type Inputs, prepareInputs, type Stack, STACK_SIZE } from './bench/inputs.js';
import { timeStages } from './bench/stages.js';

interface Case {
  name: string;
  rounds: number;
  /** The most that it should take, in times the floor. */
  target: number;
  files: string[];
  args: string[];
}

const helper = (name: string) => packagePath('scripts', 'bench', name);
const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
const output = join(folder, 'output');

function measure(script: string, args: string[]) {
  rmSync(output, { recursive: true, force: true });
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--require', helper('report-usage.cjs'), script, ...args], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`${args.slice(0, 2).join(' ')} failed:\n${run.stderr}`);
  const [, peakKb, processorUs] = (/peak-kb (\d+) processor-us (\d+)\n$/.exec(run.stderr) ?? []).map(Number);
  return { seconds, processorSeconds: processorUs / 1e6, megabytes: peakKb / 1024 };
}

const row = (cells: (string | number)[]) => console.log(`| ${cells.join(' | ')} |`);

function compare({ name, rounds, target, files, args }: Case) {
  const runs = Array.from({ length: rounds }, () => [
    measure(helper('floor.mjs'), files),
    measure(packagePath('dist', 'grade.js'), args),
  ]);
  const medians = (what: 'seconds' | 'processorSeconds') =>
    [0, 1].map((side) => median(runs.map((run) => run[side][what])));
  const [floor, ours] = medians('seconds');
  const inSeconds = (times: number[]) => times.map((time) => `${time.toFixed(2)} s`);
  const megabytes = Math.max(...runs.map((run) => run[1].megabytes));
  row([
    name,
    ...inSeconds([floor, ours]),
    (ours / floor).toFixed(2),
    target,
    ...inSeconds(medians('processorSeconds')),
    `${megabytes.toFixed(0)} MB`,
  ]);
}

function casesFor({ classic, own, learned, stackPdf, photo, fineScan }: Inputs): Case[] {
  const single = (name: string, file: string, target: number) => ({
    name,
    rounds: 11,
    target,
    files: [file],
    args: [file, output],
  });
  const exam = (name: string, { files, key, source }: Stack, target: number, ...flags: string[]) => {
    return { name, rounds: 3, target, files, args: ['exam', source, '--key', key, '-o', output, ...flags] };
  };
  return [
    single('One sheet at 200 dpi', classic.scans[0], 2),
    single('One 12-megapixel photo', photo, 3),
    single('One sheet at 600 dpi', fineScan, 3),
    exam(`${STACK_SIZE} files, no reports`, classic, 2, '--no-reports'),
    exam(`${STACK_SIZE}-page PDF, no reports`, { ...classic, source: stackPdf }, 3, '--no-reports'),
    exam(`${STACK_SIZE} files, all reports`, classic, 6),
    exam(`${STACK_SIZE} of our own sheets`, own, 3, '--no-reports'),
    exam(`${STACK_SIZE} of a learned form`, learned, 3, '--no-reports', '--layout', learned.layout),
  ];
}

try {
  const inputs = await prepareInputs(folder);
  const words = process.argv.slice(2);
  console.log(
    `${availableParallelism()} × ${cpus()[0].model}, Node ${process.version}, ${HAS_REAL_SCANS ? 'real' : 'generated'} scans\n`,
  );
  const heads = ['Job', 'Floor', 'grade', 'Ratio', 'Target', 'Processor time: floor', 'grade', 'Peak memory'];
  [heads, heads.map(() => '---')].forEach(row);
  for (const each of casesFor(inputs)) if (words.every((word) => each.name.includes(word))) compare(each);
  const stages = await timeStages(inputs.classic.scans);
  const total = sum([...stages.values()]);
  console.log('\n| Stage | Time | Share |\n| --- | --- | --- |');
  for (const [name, ms] of stages)
    console.log(`| ${name} | ${ms.toFixed(1)} ms | ${((100 * ms) / total).toFixed(0)}% |`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
