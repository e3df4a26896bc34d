/* global process */
// Preloaded into each measured process. Worker threads run it too, and the process's own line comes last.
process.on('exit', () => process.stderr.write(`\npeak-kb ${process.resourceUsage().maxRSS}\n`));
