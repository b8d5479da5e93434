/** The choices for each part of a law. WGSL sees the same names as compile-time constants. */
export const PARTS = {
  NONE: 0,
  VOCE: 1,
  SWIFT: 2,
  TABLE: 3,
  NORTON: 4,
  SINH: 5,
  LEMAITRE: 6,
  SAANOUNI: 7,
  TENSOR: 8,
} as const;

/** The share of the initial yield stress below which no field can lower the flow stress. */
export const LEAST_FLOW = 0.05;
