/** Rebuilds every trained model in `models/`. The seeds are fixed, so the same code writes the same bytes. */
import './digits/build-models.js';
import './digits/build-label-model.js';
import './marks/build-box-model.js';
import './training/build-models.js';
