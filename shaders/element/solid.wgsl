// An eight-node solid with two points along its thickness, in the manner of Schwarze and Reese (2009).
//
// Its nodes are a mid-surface plus and minus a half fibre, so it takes its membrane, bending and transverse shear
// strains from the shell, with the half fibre as a director that may stretch. The thickness strain at the centre
// keeps the volume exact. It gains a part linear in height that evens out σ33, and its variation across the element is
// sampled along the four corner fibres. So the element locks neither in shear, nor by curvature, nor at constant volume,
// and one layer bends exactly.

// The half fibres at the corners.
struct Fibres {
  unit: mat4x3f,
  lengths: vec4f,
  stretches: vec4f,
  // The half fibre at the centre: its parts along the material axes and the normal, and the change of half its square.
  tilt: vec2f,
  height: f32,
  growth: f32,
}

// The signs of ξ, η and ξη at the corners, over four.
const CORNER_MODES = mat3x4f(vec4f(-1, 1, 1, -1), vec4f(-1, -1, 1, 1), vec4f(1, -1, 1, -1)) * 0.25;

fn solidFibres(shape: Shape, half: mat4x3f, change: mat4x3f) -> Fibres {
  var fibres: Fibres;
  for (var k = 0; k < 4; k++) {
    fibres.lengths[k] = length(half[k]);
    fibres.unit[k] = half[k] / fibres.lengths[k];
    fibres.stretches[k] = dot(half[k] - 0.5 * change[k], change[k]) / fibres.lengths[k];
  }
  let centre = shape.director.mean;
  let centreChange = change * vec4f(0.25);
  fibres.tilt = centre * mat2x3f(shape.surface.along1, shape.surface.along2);
  fibres.height = dot(centre, cross(shape.surface.along1, shape.surface.along2));
  fibres.growth = dot(centre - 0.5 * centreChange, centreChange);
  return fibres;
}

// The strain increment at the element's centre in the material axes, from its covariant components.
fn solidStrain(shape: Shape, fibres: Fibres, strains: Generalised) -> Tensor {
  let e = strains.membrane;
  let s = fibres.tilt;
  let dragged = e.xy * s + 0.5 * e.z * s.yx;
  let covariant = shape.inverse * strains.shear.xy;
  let shear = (covariant - 2 * dragged) / fibres.height;
  let normal = fibres.growth + dot(s, dragged - covariant);
  return Tensor(e, vec3f(shear.yx, normal / (fibres.height * fibres.height)));
}

// The change of the strain increment from the lower face to the upper. Its ε33 is the element's own unknown: the value
// that, were the step elastic, would cancel the difference of σ33 between the two points, that of the last step too.
fn solidSlope(section: Section, strains: Generalised) -> Tensor {
  let bending = 2 * strains.bending;
  let uneven = section.unevenness + law.lame * (bending.x + bending.y);
  return Tensor(bending, vec3f(0, 0, -uneven / (law.lame + 2 * law.elastic.z)));
}

struct SolidResultants {
  shell: Generalised,
  // The forces that stretch the half fibres.
  fibres: mat4x3f,
}

// Advances the section and returns its resultants, integrated over the element.
fn updateSolidSection(
  section: ptr<function, Section>,
  shape: Shape,
  fibres: Fibres,
  strains: Generalised,
  sum: Through,
  dither: f32,
) -> SolidResultants {
  let old = *section;
  let volume = 8 * shape.jacobian * fibres.height;

  // The variations that two points cannot see: of the in-plane strains, the transverse shears and the fibres' strain.
  let lever = vec4f(1, 1, vec2f(1 / sqrt(3.0)));
  let shearLever = sqrt(shape.baseSquared.yx) / (shape.jacobian * fibres.height);
  let inPlane = lever * strains.hourglass;
  let transverse = shearLever * strains.shear.zw;
  let alongFibres = (fibres.stretches / fibres.lengths) * CORNER_MODES;
  let hourglass = relaxHourglass(old.hourglass, inPlane, law.young, sum);
  let shear = relaxHourglass(vec4f(old.shear, 0, 0), vec4f(transverse, 0, 0), law.elastic.z, sum).xy;
  let fibre = relaxHourglass(vec4f(old.fibre, 0), vec4f(alongFibres, 0), law.young, sum).xyz;
  let scale = sum.integrity * volume / 3;
  let fibreScale = scale * vec3f(1, 1, 1.0 / 3);
  let hourglassWork = scale * (dot(old.hourglass + hourglass, inPlane) + dot(old.shear + shear, transverse))
    + dot(fibreScale * (old.fibre + fibre), alongFibres);

  *section = Section(
    2 * fibres.height,
    turnAxis(old.axis, shape.axis, strains.membrane, dither),
    accumulate(old.internalWork, volume * sum.work, dither),
    old.hourglassWork + 0.5 * hourglassWork,
    hourglass,
    shear,
    fibre,
    12 * sum.moment[1].z,
  );

  // The transpose of solidStrain.
  let s = fibres.tilt;
  let normal = volume * sum.stress[1].z / (fibres.height * fibres.height);
  let sheared = volume * sum.stress[1].yx / fibres.height;
  let dragging = normal * s - 2 * sheared;
  let membrane = volume * sum.stress[0] + vec3f(dragging * s, 0.5 * dot(dragging, s.yx));
  let shearForce = vec4f((sheared - normal * s) * shape.inverse, scale * shearLever * shear);
  let centre = 0.25 * normal * shape.director.mean;
  let t = (CORNER_MODES * (fibreScale * fibre)) / fibres.lengths;
  let unit = fibres.unit;
  return SolidResultants(
    Generalised(membrane, 2 * volume * sum.moment[0], shearForce, scale * lever * hourglass),
    mat4x3f(centre + t.x * unit[0], centre + t.y * unit[1], centre + t.z * unit[2], centre + t.w * unit[3]),
  );
}

// The masses over Δt² that each node needs: to move with its column, and to move against it (see stability.ts).
fn solidMasses(shape: Shape, fibres: Fibres) -> vec2f {
  let cross = (1 + VOLUME_SPLIT) * law.lame;
  let direct = cross + 2 * law.elastic.z;
  let inPlane = direct * stiffnessFactor(shape, cross / direct) * fibres.height;
  let shortest = min(min(fibres.lengths.x, fibres.lengths.y), min(fibres.lengths.z, fibres.lengths.w));
  let thinnest = min(fibres.height, shortest);
  let normal = (1 + 1 / VOLUME_SPLIT) * law.lame + 2 * law.elastic.z;
  let across = normal * shape.jacobian * fibres.height / (thinnest * thinnest);
  let leaning = 1 + dot(fibres.tilt, fibres.tilt) / (fibres.height * fibres.height);
  return leaning * leaning * vec2f(inPlane, across) / (4 * STABLE_SHARE);
}
