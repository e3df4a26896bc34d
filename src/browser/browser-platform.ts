/** Importing this hands the core the models and WebAssembly that are bundled with it, so that nothing is fetched. */
import { unzlibSync, zlibSync } from 'fflate';
import { kernels, models, zxingReader } from 'packaged-files';
import { fromBase64 } from '../base/base64.js';
import { usePlatform } from '../base/platform.js';

usePlatform({
  kernels: () => fromBase64(kernels),
  model: (path) => models[path],
  async zxing(part) {
    if (part === 'writer') throw new Error('The browser bundle reads codes, and does not write them.');
    return fromBase64(zxingReader).buffer;
  },
  deflate: (bytes) => zlibSync(bytes, { level: 9 }),
  inflate: (bytes, mostBytes) => unzlibSync(bytes, { out: new Uint8Array(mostBytes) }),
});
