export { extractSealedKey } from './find-seal.js';
export { Sealer } from './sealer.js';
