export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export const formatCount = (count: number): string => count.toLocaleString('en-US');

/** Sets a true minus sign, and none before a zero. */
export const withMinus = (figure: string): string => figure.replace(/^-(?=[0.]*$)/, '').replace('-', '−');

export const formatTravel = (mm: number): string => `${mm.toFixed(Math.abs(mm) < 10 ? 2 : 1)} mm`;

/** The unit in which forces up to `peak` newtons read best. */
export function forceUnit(peak: number): { name: string; newtons: number } {
  return peak > 0 && peak < 1000 ? { name: 'N', newtons: 1 } : { name: 'kN', newtons: 1000 };
}

export function formatForce(newtons: number): string {
  const unit = forceUnit(Math.abs(newtons));
  return `${(newtons / unit.newtons).toFixed(1)} ${unit.name}`;
}

/** A fluid's load as a pressure, given the `area` that it acts on in mm²; any other tool's as a force. */
export const formatLoad = (newtons: number, area?: number): string =>
  area ? `${(newtons / area).toFixed(2)} MPa` : formatForce(newtons);

export const formatPercent = (share: number): string => `${(100 * share).toFixed(1)} %`;

export function formatChange(share: number): string {
  const rounded = Math.round(1000 * share) / 1000;
  return `${rounded < 0 ? '−' : '+'}${formatPercent(Math.abs(rounded))}`;
}

export const capitalise = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);
