import { findingWarnings } from "../../solver/editing/warnings.ts";
import { completed } from "../../solver/model/steps.ts";

export const scenarioWarnings = (scenario) => completed(findingWarnings(scenario));
