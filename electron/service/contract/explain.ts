export const explainContract = {};
