export { type ReviewOptions, type ReviewServer, startHome, startReview } from './server.js';
