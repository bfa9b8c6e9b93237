// Where the strips of a pass lie across the track. Distances are from the ground track, and positive to its right.

/** Passes differ a little in heading, so neighbouring strips share this much of their width. */
const OVERLAP_SHARE = 0.02;
/** An area's outermost tips, up to this share of a swath, hold too little to set where its strips lie. */
const SLIVER_SHARE = 0.25;
/** Every so many lanes are also offered in parts. */
const LANES_PER_PARTED = 4;

export interface Lane {
  /** Of its middle. */
  offsetKm: number;
  withParts: boolean;
}

/**
 * The lanes for strips within a pass's reach, from left to right. They include those of the fewest strips that span the
 * area. Every pass counts from the same ground, so that the strips of different passes lie edge to edge.
 */
export function lanesAcross(
  [areaLeftKm, areaRightKm]: number[],
  [leftKm, rightKm]: number[],
  swathKm: number,
  lanesPerSwath: number,
): Lane[] {
  const tileKm = swathKm * (1 - OVERLAP_SHARE);
  const fewest = Math.max(1, Math.ceil((areaRightKm - areaLeftKm) / tileKm - SLIVER_SHARE));
  const originKm = (areaLeftKm + areaRightKm) / 2 + (fewest % 2 === 0 ? tileKm / 2 : 0);
  const stepKm = tileKm / lanesPerSwath;
  const [first, last] = [Math.floor((leftKm - originKm) / stepKm), Math.ceil((rightKm - originKm) / stepKm)];
  return Array.from({ length: last - first + 1 }, (_, index) => ({
    offsetKm: Math.max(leftKm, Math.min(rightKm, originKm + (first + index) * stepKm)),
    withParts: (first + index) % LANES_PER_PARTED === 0,
  }));
}
