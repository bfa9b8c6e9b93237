export const explainJobs = {};
