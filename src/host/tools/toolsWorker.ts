// Does each job as it comes, and answers in the same order.
import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../common/messageOf';
import { Refusal } from './disks/refusal';
import { JOBS, type JobReply, type JobRequest } from './jobs';

function reply({ job, parameters }: JobRequest): JobReply {
  try {
    return { value: (JOBS[job] as (...given: unknown[]) => unknown)(...parameters) };
  } catch (error) {
    return { failure: messageOf(error), code: error instanceof Refusal ? error.code : undefined };
  }
}

parentPort?.on('message', (request: JobRequest) => parentPort?.postMessage(reply(request)));
