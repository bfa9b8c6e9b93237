import { unpack, type PackedDocument } from "../../db/document.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { sizesOf } from "../../solver/operations/study/sizes.ts";
import type { Sizes } from "../../solver/operations/study/steps.ts";

export const studyJobs = {
  "study.sizes": (scenario: PackedDocument): Sizes => sizesOf(unpack<Scenario>(scenario)),
};
