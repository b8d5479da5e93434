import { combine, largest, matrixOf, scale, solve, type Vector } from './linear.ts';

// Unknowns and residuals should be scaled to about 1, or be stresses in MPa.
const DIFFERENCE = 1e-7;
const ITERATIONS = 40;

/** The step of a forward difference at x. */
export const differenceAt = (x: number): number => DIFFERENCE * (1 + Math.abs(x));

/** Newton's method with a forward-difference slope. NaN if it does not converge. */
export function newton(residual: (x: number) => number, start: number, tolerance: number): number {
  let x = start;
  for (let iteration = 0; iteration < ITERATIONS && Number.isFinite(x); iteration++) {
    const value = residual(x);
    if (Math.abs(value) <= tolerance) return x;
    const h = differenceAt(x);
    x -= (value * h) / (residual(x + h) - value);
  }
  return NaN;
}

/** The same for a system. */
export function newtonSystem(residual: (x: Vector) => Vector, start: Vector, tolerance: number): Vector {
  let x = start;
  for (let iteration = 0; iteration < ITERATIONS && x.every(Number.isFinite); iteration++) {
    const value = residual(x);
    if (largest(value) <= tolerance) return x;
    const h = differenceAt(largest(x));
    const jacobian = matrixOf(x.length, (along) => scale(1 / h, combine(residual(combine(x, h, along)), -1, value)));
    x = combine(x, -1, solve(jacobian, value));
  }
  return x.map(() => NaN);
}

/**
 * The root above `low` of a residual that falls from `atLow` > 0 there: bracketed by doubling `reach`, then found by the
 * Illinois method (Dowell and Jarratt 1971). For residuals whose slope may be infinite. NaN if there is none.
 */
export function fallingRoot(
  residual: (x: number) => number,
  [low, atLow]: readonly [number, number],
  reach: number,
  tolerance: number,
): number {
  let [a, fa, b, fb] = [low, atLow, low + reach, residual(low + reach)];
  for (let iteration = 0; iteration < 3 * ITERATIONS && Number.isFinite(fb); iteration++) {
    if (Math.abs(fb) <= tolerance) return b;
    const bracketed = fa * fb < 0;
    const x = bracketed ? b - (fb * (b - a)) / (fb - fa) : 2 * b - low;
    const value = residual(x);
    if (bracketed && value * fb > 0) fa /= 2;
    else [a, fa] = [b, fb];
    [b, fb] = [x, value];
  }
  return NaN;
}
