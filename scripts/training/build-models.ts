/** Rebuilds `models/handwriting`. Each of the two parts can also be run alone. */
import './build-margin-models.js';
import './build-character-model.js';
