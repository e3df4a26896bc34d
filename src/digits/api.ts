export { type Account, formatAccount } from './bank/account.js';
export { readAccounts } from './bank/read-accounts.js';
export type { Threshold } from './ink.js';
export type { MergeStrategy } from './merge-strategies.js';
export { type DigitOptions, type DigitReading, type FoundDigit, readDigits } from './read-digits.js';
