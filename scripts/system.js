// The system packages that the tests need. No test is ever skipped for want of one.
import { spawnSync } from 'node:child_process';
import { execute, root } from './project.js';

function succeeds(program, args, variables = {}) {
  return spawnSync(program, args, { cwd: root, stdio: 'ignore', env: { ...process.env, ...variables } }).status === 0;
}

function hasAdapter(kind) {
  return succeeds(process.execPath, ['scripts/run.js', 'scripts/probeAdapter.ts'], { DEEPDRAW_ADAPTER: kind });
}

const browsers = process.env.CHROMIUM ? [process.env.CHROMIUM] : ['chromium', 'chromium-browser', 'google-chrome'];

const NEEDS = [
  {
    name: 'Chromium',
    packages: ['chromium'],
    isMet: () => browsers.some((browser) => succeeds(browser, ['--version'])),
  },
  {
    name: 'the llvmpipe adapter',
    packages: ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1-mesa-dri'],
    isMet: () => hasAdapter('llvmpipe'),
  },
  {
    name: 'the SwiftShader adapter',
    packages: ['chromium-common', 'libvulkan1'],
    isMet: () => hasAdapter('swiftshader'),
  },
  {
    name: "VTK's reader",
    packages: ['python3-vtk9'],
    isMet: () => succeeds('/usr/bin/python3', ['-c', 'import vtkmodules.vtkIOXML']),
  },
];

/** As root, installs Debian's packages for whatever is missing. Otherwise prints the install line and exits. */
export function installSystemPackages() {
  const missing = NEEDS.filter((need) => !need.isMet());
  if (missing.length === 0) return;
  const names = (needs) => needs.map((need) => need.name).join(', ');
  const packages = missing.flatMap((need) => need.packages);

  if (process.getuid?.() !== 0 || !succeeds('apt-get', ['--version'])) {
    console.error(`The tests need ${names(missing)}. On Debian:\n  sudo apt-get install ${packages.join(' ')}`);
    process.exit(1);
  }

  console.error(`The tests need ${names(missing)}. Installing Debian's ${packages.join(' ')}.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  execute('apt-get', ['update', '-qq'], { env });
  execute('apt-get', ['install', '-qq', '--yes', '--no-install-recommends', ...packages], { env });

  const broken = missing.filter((need) => !need.isMet());
  if (broken.length > 0) {
    console.error(`Installed, but still not working: ${names(broken)}.`);
    process.exit(1);
  }
}
