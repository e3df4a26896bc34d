/** Networks as they are stored in `models/handwriting`. */
import { fromBase64 } from '../base/base64.js';
import { readModel } from '../base/platform.js';
import type { Layer, LayerShape, Network } from './network.js';

/** One signed byte a weight, in base64, to be multiplied by `scale`. */
export type PackedLayer = LayerShape & { scale: number; weights: string };

export interface PackedNetwork {
  classes: string;
  layers: PackedLayer[];
}

function unpackLayer({ scale, weights: packed, ...shape }: PackedLayer): Layer {
  const { buffer, byteOffset, length } = fromBase64(packed);
  const weights = new Float32Array(new Int8Array(buffer, byteOffset, length));
  for (let at = 0; at < length; at++) weights[at] *= scale;
  return { ...shape, weights };
}

export function unpackNetwork({ classes, layers }: PackedNetwork): Network {
  return { classes, layers: layers.map(unpackLayer) };
}

const loaded = new Map<string, Network>();

/** The file is read when it is first needed. */
export function packagedNetwork(name: 'letters' | 'characters'): Network {
  const network = loaded.get(name) ?? {
    ...unpackNetwork(readModel('handwriting', `${name}.json`) as PackedNetwork),
    isPackaged: true,
  };
  loaded.set(name, network);
  return network;
}
