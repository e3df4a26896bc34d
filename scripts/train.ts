/** Rebuilds every trained model in `models/`. The seeds are fixed, so the same code writes the same bytes. */

// Plain imports would run side by side, and hold all their samples in memory at once.
await import('./digits/build-models.js');
await import('./digits/build-label-model.js');
await import('./marks/build-box-model.js');
await import('./training/build-models.js');

export {};
