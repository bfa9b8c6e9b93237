export const exportsJobs = {};
