export { calibrate } from './calibrate.ts';
export { fromDataSheet } from './dataSheet.ts';
export * from './types.ts';
