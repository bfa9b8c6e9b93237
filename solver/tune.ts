export const tune = (name: string, value: number): number => (process.env[name] ? Number(process.env[name]) : value);
