/**
 * Starts the command or a worker from its bundle in `dist/programs`. Compiling a bundle takes about as long as
 * reading a sheet, so the build stores V8's bytecode beside it. V8 passes over bytecode that another version of
 * Node made, and compiles the source as usual.
 */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { Script } from 'node:vm';

/** A bundle is one function. It is no ES module, so it is handed the means that a module has. */
type Program = (
  require: NodeJS.Require,
  importPackage: (name: string) => Promise<unknown>,
  moduleUrl: string,
) => Promise<void>;

/** The build makes one launcher for each bundle, and sets this. */
declare const PROGRAM_NAME: string;

const stem = fileURLToPath(new URL(`programs/${PROGRAM_NAME}`, import.meta.url));
const script = new Script(readFileSync(`${stem}.js`, 'utf8'), {
  filename: `${stem}.js`,
  cachedData: existsSync(`${stem}.bytecode`) ? readFileSync(`${stem}.bytecode`) : undefined,
});
const program = script.runInThisContext() as Program;
await program(createRequire(import.meta.url), (name) => import(name), import.meta.url);
