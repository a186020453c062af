import { randomUUID } from "node:crypto";
import {
  CancelQuantumTaskCommand,
  GetQuantumTaskCommand,
  SearchQuantumTasksCommand,
  type SearchQuantumTasksFilter,
} from "@aws-sdk/client-braket";
import { z } from "zod";
import type { WorkOptions } from "../../src/work.js";
import { hasStatus, sentences, tooLateToCancel } from "../http/failure.js";
import { checkShape } from "../http/json.js";
import { earliestCreation, gather, latest, runsBackInTime } from "../http/listing.js";
import type { JobRequest, JobState, JobStatus, JobSummary } from "../sampling/provider.js";
import { type Address, BRAKET, nameOf, regionOfTask } from "./addresses.js";
import type { Aws } from "./aws.js";
import { inEveryRegion } from "./devices.js";

const STATES: ReadonlyMap<string, JobState> = new Map([
  ["CREATED", "queued"],
  ["QUEUED", "queued"],
  ["COMPLETED", "completed"],
  ["FAILED", "failed"],
  ["CANCELLED", "cancelled"],
]);

const taskSummary = z.object({
  quantumTaskArn: z.string(),
  status: z.string(),
  deviceArn: z.string().optional(),
  outputS3Bucket: z.string(),
  outputS3Directory: z.string(),
  createdAt: z.date().optional().catch(undefined),
});
const taskReply = taskSummary.extend({
  failureReason: z.string().optional(),
  actionMetadata: z.object({ actionType: z.string().optional() }).optional(),
  queueInfo: z.object({ position: z.string().optional(), message: z.string().optional() }).optional(),
});
const taskList = z.object({ quantumTasks: z.array(taskSummary), nextToken: z.string().optional() });

export type Task = z.infer<typeof taskReply>;

/** A search returns neither client tokens nor programs, so the token also names the folder of the results. */
export const folderOf = ({ token }: JobRequest): string => `qiro-${token}`;

export async function getTask(aws: Aws, arn: string, work: WorkOptions): Promise<Task> {
  const command = new GetQuantumTaskCommand({ quantumTaskArn: arn, additionalAttributeNames: ["QueueInfo"] });
  const reply = await aws.callSoon(
    regionOfTask(arn),
    ({ braket }, options) => braket.send(command, options),
    work,
  );
  return checkShape(BRAKET, taskReply, reply);
}

export function statusOf({ status, failureReason, queueInfo }: Task): JobStatus {
  const state = STATES.get(status) ?? "running";
  if (state === "queued") {
    const { position = "None", message } = queueInfo ?? {};
    return { state, detail: position === "None" ? message : `place ${position} in the queue` };
  }
  if (state !== "failed" && state !== "cancelled") return { state };
  const nextStep =
    "If the circuit was too long, shorten it with --max-two-qubit-gates; otherwise try again later.";
  return { state, detail: failureReason && sentences(failureReason, nextStep) };
}

export async function cancelTask(aws: Aws, arn: string, work: WorkOptions): Promise<void> {
  const command = new CancelQuantumTaskCommand({ quantumTaskArn: arn, clientToken: randomUUID() });
  try {
    await aws.call(regionOfTask(arn), ({ braket }, options) => braket.send(command, options), work);
  } catch (error) {
    if (!hasStatus(error, 409)) throw error;
    const { status } = await getTask(aws, arn, work);
    if (!status.startsWith("CANCEL")) throw tooLateToCancel(arn, status.toLowerCase());
  }
}

function search(
  aws: Aws,
  region: string,
  filters: SearchQuantumTasksFilter[],
  enough: (tasks: readonly Task[]) => boolean,
  work: WorkOptions,
): Promise<Task[]> {
  return gather(async (nextToken) => {
    const command = new SearchQuantumTasksCommand({ filters, maxResults: 100, nextToken });
    const reply = await aws.call(region, ({ braket }, options) => braket.send(command, options), work);
    const { quantumTasks: items, nextToken: next } = checkShape(BRAKET, taskList, reply);
    return { items, next };
  }, enough);
}

export async function findTask(
  aws: Aws,
  { arn, region }: Address,
  request: JobRequest,
  work: WorkOptions,
): Promise<string | undefined> {
  const filters: SearchQuantumTasksFilter[] = [
    { name: "deviceArn", operator: "EQUAL", values: [arn] },
    { name: "createdAt", operator: "GTE", values: [earliestCreation(request.createdAt).toISOString()] },
  ];
  const isWanted = (task: Task): boolean => task.outputS3Directory.split("/").includes(folderOf(request));
  return (await search(aws, region, filters, (tasks) => tasks.some(isWanted), work)).find(isWanted)
    ?.quantumTaskArn;
}

function summaryOf(task: Task): JobSummary {
  const { quantumTaskArn: id, deviceArn, createdAt } = task;
  return {
    id,
    device: deviceArn && nameOf(deviceArn),
    createdAt: createdAt?.toISOString(),
    ...statusOf(task),
  };
}

export async function listTasks(aws: Aws, limit: number, work: WorkOptions): Promise<JobSummary[]> {
  const enough = (tasks: readonly Task[]): boolean =>
    tasks.length >= limit && runsBackInTime(tasks.map(summaryOf));
  const tasks = await inEveryRegion((region) => search(aws, region, [], enough, work), work);
  return latest(tasks.map(summaryOf), limit);
}
