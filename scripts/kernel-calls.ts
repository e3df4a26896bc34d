/** Writes a typed call for each kernel from its source, so that a wrong or missing argument fails the build. */

export interface Signature {
  name: string;
  parameters: { name: string; type: string }[];
  result: string;
}

/** The functions that an AssemblyScript file exports. */
export function signaturesIn(source: string): Signature[] {
  return Array.from(
    source.matchAll(/^export function (\w+)\(([^)]*)\): (\w+)/gm),
    ([, name, list, result]) => ({
      name,
      parameters: Array.from(list.matchAll(/(\w+): (\w+)/g), ([, name, type]) => ({ name, type })),
      result,
    }),
  );
}

function callOf({ name, parameters, result }: Signature): string {
  const members = parameters.map((one) => `${one.name}: ${one.type === 'usize' ? 'Address' : 'number'}`);
  const values = parameters.map((one) => `given.${one.name}`);
  const returns = result === 'void' ? 'void' : 'number';
  return `    ${name}: (given: { ${members.join('; ')} }): ${returns} =>\n      ${name}(${values.join(', ')}),`;
}

export function kernelCalls(signatures: Signature[]): string {
  return `// Written by scripts/kernel-calls.ts from the *.as.ts files. Do not edit.

/** A place in the kernels' memory. A plain number does not pass for one. */
export type Address = number & { readonly isAddress: true };

export function bindKernels(exports: WebAssembly.Exports) {
  const { ${signatures.map(({ name }) => name).join(', ')} } =
    exports as Record<string, (...values: number[]) => never>;
  return {
${signatures.map(callOf).join('\n')}
  };
}

export type Kernels = ReturnType<typeof bindKernels>;
`;
}
