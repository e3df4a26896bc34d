/* global process, require */
// Preloaded into each measured process. Worker threads run it too, and the process's own line comes last.
const { existsSync, readFileSync } = require('node:fs'); // eslint-disable-line @typescript-eslint/no-require-imports

const STATUS = '/proc/self/status';

/** On Linux `maxRSS` starts from the parent's peak, so the kernel's own figure is used there. */
const peakKb = () =>
  existsSync(STATUS)
    ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, 'utf8'))[1]
    : process.resourceUsage().maxRSS;

process.on('exit', () => {
  const { user, system } = process.cpuUsage();
  process.stderr.write(`\npeak-kb ${peakKb()} processor-us ${user + system}\n`);
});
