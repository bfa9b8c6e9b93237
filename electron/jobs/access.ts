export const accessJobs = {};
