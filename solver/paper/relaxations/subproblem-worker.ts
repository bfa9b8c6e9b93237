import { parentPort, workerData } from "node:worker_threads";
import { Subproblem, type Question } from "./subproblem.ts";
import type { Assignment } from "./team.ts";

const { problem, satellites, settings } = workerData as Assignment;
const subproblems = satellites.map((satellite) => new Subproblem(problem, satellite, settings));
parentPort!.on("message", (question: Question) =>
  parentPort!.postMessage(subproblems.map((subproblem) => subproblem.answer(question))),
);
