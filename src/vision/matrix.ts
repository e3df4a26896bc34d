/** ml-matrix, loaded with `require`: as an ES module Node would first scan all its source for exports. */
import { createRequire } from 'node:module';
import type * as MlMatrix from 'ml-matrix';

export const { CholeskyDecomposition, Matrix, solve } = createRequire(import.meta.url)(
  'ml-matrix',
) as typeof MlMatrix;
