import type { BoxShape } from './layout.js';

/** 0 at a box's centre and 1 on its outline, for x and y in half widths and half heights. */
export function outlineDistance(shape: BoxShape['shape'], x: number, y: number): number {
  return shape === 'round' ? Math.sqrt(x * x + y * y) : Math.max(Math.abs(x), Math.abs(y));
}
