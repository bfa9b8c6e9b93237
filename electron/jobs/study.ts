import { unpack, type PackedDocument } from "../../db/document.ts";
import type { Scenario } from "../../solver/model/scenario.ts";
import { sizesOf } from "../../solver/study/sizes.ts";
import type { Sizes } from "../../solver/study/steps.ts";

export const studyJobs = {
  "study.sizes": (scenario: PackedDocument): Sizes => sizesOf(unpack<Scenario>(scenario)),
};
