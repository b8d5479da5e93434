// The Cauchy stress that a point carries. Deepdraw's laws all keep σ/(1 − d), and a user's law keeps σ itself.
fn trueStress(point: Point) -> Tensor {
  if (point.damage >= law.critical) { return Tensor(); }
  let stress = select(1 - point.damage, 1, USER_LAW) * point.stress;
  // A law in three dimensions leaves in a shell the little σ33 that its iteration tolerates.
  return Tensor(stress[0], select(vec3f(), stress[1], SOLID));
}
