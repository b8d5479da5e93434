// The entry points are `calibrate(files: TestFile[], options?: CalibrationOptions): Calibration` and
// `fromDataSheet(sheet: DataSheet, options: SheetOptions): Calibration`. Both throw `InputError`.
export * from './types.ts';
