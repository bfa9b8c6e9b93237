export const approvalsJobs = {};
