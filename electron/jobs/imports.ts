export const importsJobs = {};
