export const dot = (a: number[], b: number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export const cross = ([a, b, c]: number[], [x, y, z]: number[]): number[] => [
  b * z - c * y,
  c * x - a * z,
  a * y - b * x,
];

export const unit = (vector: number[]): number[] => vector.map((own) => own / Math.hypot(...vector));
