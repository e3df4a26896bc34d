export { type Account, formatAccount } from './bank/account.js';
export { readAccounts } from './bank/read-accounts.js';
export type { FoundDigit } from './found-digit.js';
export type { Threshold } from './ink.js';
export type { MergeStrategy } from './merge-strategies.js';
export { type DigitOptions, type DigitReading, readDigits } from './read-digits.js';
