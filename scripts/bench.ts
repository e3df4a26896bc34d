/** Times whole `grade` processes beside the decoding floor, in turns. Words on the command line choose cases by name. */
import '../src/io/node-platform.js';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { median, sum } from '../src/base/numbers.js';
import { packagePath } from '../src/io/package-files.js';
import { HAS_REAL_SCANS, prepareInputs, STACK_SIZE } from './bench/inputs.js';
import { timeStages } from './bench/stages.js';

const helper = (name) => packagePath('scripts', 'bench', name);
const folder = mkdtempSync(join(tmpdir(), 'grade-bench-'));
const output = join(folder, 'output');

function measure(script, args) {
  rmSync(output, { recursive: true, force: true });
  const started = performance.now();
  const run = spawnSync(process.execPath, ['--require', helper('report-memory.cjs'), script, ...args], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(`${args.slice(0, 2).join(' ')} failed:\n${run.stderr}`);
  return { seconds, megabytes: Number(/peak-kb (\d+)\n$/.exec(run.stderr)[1]) / 1024 };
}

function compare({ name, rounds, target, files, args }) {
  const runs = Array.from({ length: rounds }, () => [
    measure(helper('floor.mjs'), files),
    measure(packagePath('dist', 'grade.js'), args),
  ]);
  const [floor, ours] = [0, 1].map((side) => median(runs.map((run) => run[side].seconds)));
  const megabytes = Math.max(...runs.map((run) => run[1].megabytes));
  const cells = [
    name,
    `${floor.toFixed(2)} s`,
    `${ours.toFixed(2)} s`,
    (ours / floor).toFixed(2),
    target,
    `${megabytes.toFixed(0)} MB`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}

function casesFor({ scans, key, stackFolder, stack, stackPdf, photo, fineScan }) {
  const single = (name, file, target) => ({ name, rounds: 11, target, files: [file], args: [file, output] });
  const exam = (name, source, target, ...flags) => {
    return {
      name,
      rounds: 3,
      target,
      files: stack,
      args: ['exam', source, '--key', key, '-o', output, ...flags],
    };
  };
  return [
    single('One sheet at 200 dpi', scans[0], 2.5),
    single('One 12-megapixel photo', photo, 3),
    single('One sheet at 600 dpi', fineScan, 3),
    exam(`${STACK_SIZE} files, no reports`, stackFolder, 3, '--no-reports'),
    exam(`${STACK_SIZE}-page PDF, no reports`, stackPdf, 3, '--no-reports'),
    exam(`${STACK_SIZE} files, all reports`, stackFolder, 10),
  ];
}

try {
  const inputs = await prepareInputs(folder);
  const words = process.argv.slice(2);
  console.log(
    `${availableParallelism()} × ${cpus()[0].model}, Node ${process.version}, ${HAS_REAL_SCANS ? 'real' : 'generated'} scans\n`,
  );
  console.log(
    '| Job | Floor | grade | Ratio | Target | Peak memory |\n| --- | --- | --- | --- | --- | --- |',
  );
  for (const each of casesFor(inputs)) if (words.every((word) => each.name.includes(word))) compare(each);
  const stages = await timeStages(inputs.scans);
  const total = sum([...stages.values()]);
  console.log('\n| Stage | Time | Share |\n| --- | --- | --- |');
  for (const [name, ms] of stages)
    console.log(`| ${name} | ${ms.toFixed(1)} ms | ${((100 * ms) / total).toFixed(0)}% |`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
