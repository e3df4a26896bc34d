/** `models/digits/merge.json`: a network with one hidden layer. Each row of weights ends with its bias. */
export interface MergeModel {
  format: 1;
  hidden: number[][];
  output: number[];
}

function weigh(weights: number[], inputs: number[]): number {
  return inputs.reduce((total, input, index) => total + input * weights[index], weights[inputs.length]);
}

/** The hidden units' values, and the log odds that the pair is one character. */
export function runMergeModel(model: MergeModel, features: number[]): { units: number[]; logOdds: number } {
  const units = model.hidden.map((weights) => Math.tanh(weigh(weights, features)));
  return { units, logOdds: weigh(model.output, units) };
}
