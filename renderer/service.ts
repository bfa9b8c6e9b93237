import type { Bridge, CallOptions, Events, Service } from "../electron/service/contract/index.ts";
import type { Failure } from "../electron/service/failure.ts";
import { InputError } from "../solver/model/errors.ts";
import type { Plan } from "../solver/model/plan.ts";
import type { Scenario } from "../solver/model/scenario.ts";
import { parseDocument } from "./parse-json.ts";
import { ipcTransport } from "./transport/ipc.ts";
import { loopbackTransport } from "./transport/loopback.ts";

const { sarplan: bridge } = window as { sarplan?: Bridge };
const events = new EventTarget();
const transport = (bridge ? ipcTransport(bridge) : loopbackTransport)(({ name, payload }) =>
  events.dispatchEvent(new CustomEvent(name, { detail: payload })),
);

/** A copy without Vue's proxies, which cannot leave the page. */
function plain(value: unknown): unknown {
  if (typeof value !== "object" || value === null || value instanceof Uint8Array) return value;
  if (Array.isArray(value)) return value.map(plain);
  return Object.fromEntries(Object.entries(value).map(([key, field]) => [key, plain(field)]));
}

function errorOf({ name, message, faults }: Failure): Error {
  return Object.assign(name === "InputError" ? new InputError(message) : new Error(message), { name, faults });
}

async function call(method: string, args: unknown = {}, options: CallOptions<unknown> = {}): Promise<unknown> {
  options.signal?.throwIfAborted();
  const reply = await transport(method, plain(args), options);
  options.signal?.throwIfAborted();
  if ("failure" in reply) throw errorOf(reply.failure);
  return reply.result;
}

const anyMember = (member: (name: string) => unknown): unknown =>
  new Proxy({}, { get: (_, name) => (typeof name === "string" ? member(name) : undefined) });

/** The application service, as in `await service.runs.get({ runId })`. */
export const service = anyMember((domain) => anyMember((name) => call.bind(null, `${domain}.${name}`))) as Service;

/** Returns the function that stops listening. */
export function onServiceEvent<Name extends keyof Events>(
  name: Name,
  listener: (payload: Events[Name]) => void,
): () => void {
  const deliver = (event: Event): void => listener((event as CustomEvent).detail);
  events.addEventListener(name, deliver);
  return () => events.removeEventListener(name, deliver);
}

export async function loadScenario(revisionId: number): Promise<Scenario> {
  return parseDocument(await service.library.revisionText({ revisionId }));
}

export async function loadPlan(runId: number): Promise<Plan> {
  return parseDocument(await service.runs.planText({ runId }));
}
