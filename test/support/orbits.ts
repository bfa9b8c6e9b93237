/** An invented sun-synchronous orbit whose epoch is the start of every test scenario. */
export const omm = (fields = {}) => ({
  OBJECT_NAME: "RADAR 1",
  NORAD_CAT_ID: 90001,
  EPOCH: "2026-01-01T00:00:00.000Z",
  MEAN_MOTION: 14.8,
  ECCENTRICITY: 0.0012,
  INCLINATION: 97.9,
  RA_OF_ASC_NODE: 12.5,
  ARG_OF_PERICENTER: 90,
  MEAN_ANOMALY: 8.25,
  BSTAR: 0.00002,
  MEAN_MOTION_DOT: 0,
  MEAN_MOTION_DDOT: 0,
  ...fields,
});

const withChecksum = (line) =>
  line + ([...line.replace(/-/g, "1").replace(/\D/g, "")].reduce((sum, digit) => sum + Number(digit), 0) % 10);

/** The same orbit as two standard lines. */
export const tle = ({ number = "90001", epoch = "26001.00000000", drag = " 20000-4", motion = "14.80000000" } = {}) => [
  withChecksum(`1 ${number}U 25001A   ${epoch}  .00000000  00000+0 ${drag} 0  999`),
  withChecksum(`2 ${number}  97.9000  12.5000 0012000  90.0000   8.2500 ${motion}  123`),
];
