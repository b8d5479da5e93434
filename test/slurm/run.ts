// Runs one sweep here and as a job array on a real Slurm, and compares the tables:
//   npm run build && node scripts/run.js test/slurm/run.ts
// It needs Debian's slurmctld, slurmd and slurm-client. The cluster has no authentication, so it listens on loopback
// only, and lasts no longer than the check.
import assert from 'node:assert/strict';
import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { hostname, tmpdir, userInfo } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const BIN = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));
const SWEEP = [
  ...['sweep', 'cup', '--vary', 'friction=0.05,0.3,-1', '--vary', 'stages.0.tools.holder.force=10000,80000'],
  ...['blank.mesh.size=4', 'solver.accuracy=0.2', 'name=$(exit 1) "a cup"'].flatMap((change) => ['--set', change]),
];
const OUT = `the cluster's "$folder"`;

const root = mkdtempSync(join(tmpdir(), 'deepdraw-slurm-'));
const env = {
  ...process.env,
  PATH: `${process.env.PATH}:/usr/sbin`,
  SLURM_CONF: join(root, 'slurm.conf'),
  LP_NUM_THREADS: '0',
};
const daemons: ChildProcess[] = [];

const execute = (program: string, ...args: string[]) => spawnSync(program, args, { cwd: root, env, encoding: 'utf8' });
const deepdraw = (...args: string[]) => execute(process.execPath, BIN, ...args);

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function until(what: string, holds: () => boolean) {
  for (let second = 0; !holds(); second++) {
    assert(second < 600 && daemons.every(({ exitCode }) => exitCode === null), `Gave up waiting until ${what}.`);
    await setTimeout(1000);
  }
}

async function startCluster() {
  const [host, user] = [hostname().split('.')[0], userInfo().username];
  for (const folder of ['state', 'spool']) mkdirSync(join(root, folder));
  const settings = `ClusterName=check
    SlurmctldHost=${host}(127.0.0.1)
    SlurmctldPort=${await freePort()}
    SlurmdPort=${await freePort()}
    CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
    AuthType=auth/none
    CredType=cred/none
    ProctrackType=proctrack/linuxproc
    TaskPlugin=task/none
    MpiDefault=none
    SlurmUser=${user}
    SlurmdUser=${user}
    StateSaveLocation=${root}/state
    SlurmdSpoolDir=${root}/spool
    SlurmctldPidFile=${root}/slurmctld.pid
    SlurmdPidFile=${root}/slurmd.pid
    SlurmdParameters=config_overrides
    SelectType=select/cons_tres
    SelectTypeParameters=CR_CPU
    NodeName=${host} NodeAddr=127.0.0.1 CPUs=2
    PartitionName=all Nodes=${host} Default=YES State=UP\n`;
  writeFileSync(env.SLURM_CONF, settings.replaceAll(/^ +/gm, ''));
  for (const name of ['slurmctld', 'slurmd']) {
    const daemon = spawn(name, ['-D'], {
      env,
      stdio: ['ignore', 'ignore', process.env.VERBOSE ? 'inherit' : 'ignore'],
    });
    await once(daemon, 'spawn');
    daemons.push(daemon);
  }
  await until('the node is idle (VERBOSE=1 shows why not)', () => execute('sinfo', '-ho', '%t').stdout === 'idle\n');
}

async function stopCluster() {
  if (daemons.length > 0) execute('scancel', '--name=deepdraw');
  const running = daemons.filter(({ exitCode, signalCode }) => exitCode === null && signalCode === null);
  await Promise.all(running.map((daemon) => daemon.kill() && once(daemon, 'exit')));
  rmSync(root, { recursive: true, force: true });
}

/** Runs the sbatch command that deepdraw printed, with an option of our own, and waits for the queue to empty. */
async function submit(printed: string, option: string) {
  const [command] = /\(cd .* job\.sh\)/.exec(printed) ?? assert.fail(printed);
  const { status, stderr } = execute('sh', '-c', command.replace('sbatch', `sbatch ${option}`));
  assert.equal(status, 0, stderr);
  await until('the queue is empty', () => execute('squeue', '-h').stdout === '');
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void stopCluster().then(() => process.exit(1)));
try {
  await startCluster();
  deepdraw(...SWEEP, '--out', 'local');
  await submit(deepdraw(...SWEEP, '--out', OUT, '--slurm').stdout, '--array=0,2');
  const { stderr } = deepdraw('sweep-gather', OUT);
  assert.match(stderr, /--array=1,3 /);
  await submit(stderr, '--time=10');
  assert.doesNotMatch(deepdraw('sweep-gather', OUT).stderr, /no result/);

  const [local, gathered] = ['local', OUT].map((folder) => readFileSync(join(root, folder, 'sweep.csv'), 'utf8'));
  assert.equal(gathered, local);
  assert.deepEqual(new Set(local.match(/completed|cracked|failed/g)), new Set(['completed', 'cracked', 'failed']));
  console.log(`${execute('sbatch', '--version').stdout.trim()}: the gathered table equals the local one.\n\n${local}`);
} finally {
  await stopCluster();
}
