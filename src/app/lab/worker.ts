import { messageOf } from '../../report/format.ts';
import type { Inputs, Report } from './report.ts';
import { REPORTS, type SectionName } from './reports.ts';

export interface Job extends Inputs {
  readonly section: SectionName;
}

/** How far a job has come. An error leaves what was reported before it. */
export interface Outcome {
  readonly done: boolean;
  readonly report?: Report;
  readonly error?: string;
}

onmessage = ({ data: job }: MessageEvent<Job>): void => {
  let report: Report | undefined;
  try {
    for (report of REPORTS[job.section](job)) postMessage({ done: false, report } satisfies Outcome);
    postMessage({ done: true, report } satisfies Outcome);
  } catch (error) {
    postMessage({ done: true, report, error: messageOf(error) } satisfies Outcome);
  }
};
