/** Rebuilds every trained model in `models/`. The seeds are fixed, so each run writes the same bytes. */
await import('./training/build-models.js');
