import { rounded, type Fault } from './faults.ts';
import type { Material } from './materialSchema.ts';

/** Proportional flow gives tr D = 2 max Di, and the bulk stiffness falls as 1 − η tr D/3. */
function bulkFaults({ damage }: Material): Fault[] {
  if (damage?.type !== 'tensor' || damage.critical * damage.eta < 1.5) return [];
  const limit = `with eta = ${damage.eta} the bulk stiffness vanishes at a damage of 3/(2 eta) = ${rounded(1.5 / damage.eta)}`;
  return [{ path: ['damage', 'critical'], message: `is ${damage.critical}, but ${limit}; lower critical or eta` }];
}

function softeningFaults({ hardening, damage }: Material): Fault[] {
  if (hardening.type !== 'voce' || hardening.Q >= 0) return [];
  const path = ['hardening', 'Q'];
  if (damage?.type !== 'tensor') {
    return [{ path, message: `is ${hardening.Q}; it must be at least 0, as only tensor damage takes softening` }];
  }
  if (hardening.yieldStress + hardening.Q > 0) return [];
  return [{ path, message: `is ${hardening.Q}, which softens the yield stress of ${hardening.yieldStress} away` }];
}

/** The first of the keys that the material has. */
function given(keys: Record<string, unknown>): string | undefined {
  return Object.keys(keys).find((key) => keys[key]);
}

/** What is wrong with a damage tensor, or with the options of Ben Said and of Costa and Alves. */
export function damageVariantFaults(material: Material): Fault[] {
  const { hardening, damage, viscosity, micromorphic, thermal } = material;
  const faults = [...bulkFaults(material), ...softeningFaults(material)];
  const refuse = (path: string[], other: string | undefined): void => {
    if (other) faults.push({ path, message: `is not defined together with ${other}; remove one of them` });
  };
  const field = { 'micromorphic.hardening': micromorphic?.hardening };
  if (hardening.type === 'voce' && hardening.second) refuse(['hardening', 'second'], given({ ...field, thermal }));
  if (damage?.type === 'tensor') refuse(['damage', 'type'], given({ thermal }));
  if (damage?.type === 'saanouni' && (damage.delta ?? 0.5) !== 0.5) {
    refuse(['damage', 'delta'], given({ viscosity, 'a damage.gamma other than 1': damage.gamma !== 1, ...field }));
  }
  if (damage?.type === 'lemaitre' && damage.hardensWith === 'multiplier') {
    refuse(['damage', 'hardensWith'], given({ viscosity, thermal }));
  }
  return faults;
}
