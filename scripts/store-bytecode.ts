/** Stores the bytecode of the programs whose start a user waits for. It changes V8's flags, so it runs as a process of its own. */
import { readFileSync, writeFileSync } from 'node:fs';
import { setFlagsFromString } from 'node:v8';
import { Script } from 'node:vm';
import { tuneEngine } from '../src/cli/engine.js';

function storeBytecode(name: string) {
  const stem = `dist/programs/${name}`;
  // V8 would otherwise compile each function at its first call, and leave the rest out of the file.
  setFlagsFromString('--no-lazy');
  const script = new Script(readFileSync(`${stem}.js`, 'utf8'));
  setFlagsFromString('--lazy');
  writeFileSync(`${stem}.bytecode`, script.createCachedData());
}

// Bytecode is taken only under the flags that it was stored with. Workers start after the command has set its own.
storeBytecode('grade');
tuneEngine();
storeBytecode('exam-worker');
storeBytecode('report-worker');
