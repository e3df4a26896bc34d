/** Rebuilds `models/handwriting`, one part after the other. Each of the two can also be run alone. */
await import('./build-margin-models.js');
await import('./build-character-model.js');

export {};
