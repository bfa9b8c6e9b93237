export const RAD_PER_DEG = Math.PI / 180;

// WGS-84.
export const EQUATORIAL_RADIUS_KM = 6378.137;
export const POLAR_RADIUS_KM = 6356.752314245;
const ECCENTRICITY_SQUARED = 1 - (POLAR_RADIUS_KM / EQUATORIAL_RADIUS_KM) ** 2;

export interface Place {
  latDeg: number;
  lonDeg: number;
}

/** A place on the ellipsoid in the Earth-fixed frame, in km, with its unit normal. */
export interface Site {
  x: number;
  y: number;
  z: number;
  upX: number;
  upY: number;
  upZ: number;
}

export function siteAt({ latDeg, lonDeg }: Place): Site {
  const [lat, lon] = [latDeg * RAD_PER_DEG, lonDeg * RAD_PER_DEG];
  const [upX, upY, upZ] = [Math.cos(lat) * Math.cos(lon), Math.cos(lat) * Math.sin(lon), Math.sin(lat)];
  const normalKm = EQUATORIAL_RADIUS_KM / Math.sqrt(1 - ECCENTRICITY_SQUARED * upZ * upZ);
  return { x: normalKm * upX, y: normalKm * upY, z: normalKm * (1 - ECCENTRICITY_SQUARED) * upZ, upX, upY, upZ };
}

/** Coordinates to about 10 m, with the longitude in `[-180, 180)`. */
export function roundedPlace(latDeg: number, lonDeg: number): Place {
  const wrappedDeg = lonDeg - 360 * Math.floor((lonDeg + 180) / 360);
  return { latDeg: Math.round(latDeg * 1e4) / 1e4, lonDeg: Math.round(wrappedDeg * 1e4) / 1e4 };
}

export const EARTH_RAD_PER_S = 7.292115146706979e-5;
export const MEAN_RADIUS_KM = 6371.0088;
export const GRAVITY_KM3_PER_S2 = 398_600.4418;

/** A position and velocity in a frame of the true equator, as seen from the Earth when it has turned by `siderealRad`. */
export function earthFixed([x, y, z, speedX, speedY, speedZ]: number[], siderealRad: number): number[] {
  const [cos, sin] = [Math.cos(siderealRad), Math.sin(siderealRad)];
  const [fixedX, fixedY] = [cos * x + sin * y, cos * y - sin * x];
  return [
    fixedX,
    fixedY,
    z,
    cos * speedX + sin * speedY + EARTH_RAD_PER_S * fixedY,
    cos * speedY - sin * speedX - EARTH_RAD_PER_S * fixedX,
    speedZ,
  ];
}

/** The radius of a circular orbit. */
export const orbitRadiusKm = (periodS: number): number =>
  Math.cbrt(GRAVITY_KM3_PER_S2 * (periodS / (2 * Math.PI)) ** 2);

export const J2000_MS = Date.UTC(2000, 0, 1, 12);

/** How far the Earth has turned: mean sidereal time at Greenwich, with UT1 taken as UTC. */
export const siderealRadAt = (epochMs: number): number =>
  (((280.46061837 + (360.98564736629 * (epochMs - J2000_MS)) / 86_400_000) % 360) * Math.PI) / 180;
