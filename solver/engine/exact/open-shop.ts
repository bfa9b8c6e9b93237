import { Matching } from "../problem/matching.ts";

export interface SendingTurn {
  satellite: number;
  station: number;
  offsetMs: number;
  lengthMs: number;
}

/**
 * Lays out whole `amountsMs[satellite][station]` within `lengthMs`, so that neither end does two things at once. No row
 * or column may sum to more. Padded until all sum to just that, the matrix always holds a perfect matching (Birkhoff),
 * which runs until its least entry is spent.
 */
export function turnsOf(amountsMs: number[][], lengthMs: number): SendingTurn[] {
  const [satellites, stations] = [amountsMs.length, amountsMs[0].length];
  const size = satellites + stations;
  const leftMs = Array.from({ length: size }, () => new Array<number>(size).fill(0));
  for (let satellite = 0; satellite < satellites; satellite++) leftMs[satellite][stations + satellite] = lengthMs;
  for (let station = 0; station < stations; station++) leftMs[satellites + station][station] = lengthMs;
  amountsMs.forEach((row, satellite) =>
    row.forEach((amountMs, station) => {
      leftMs[satellite][station] = leftMs[satellites + station][stations + satellite] = amountMs;
      leftMs[satellite][stations + satellite] -= amountMs;
      leftMs[satellites + station][station] -= amountMs;
    }),
  );

  const turns: SendingTurn[] = [];
  for (let offsetMs = 0; offsetMs < lengthMs;) {
    const matching = new Matching(
      leftMs.map((row) => [...row.keys()].filter((column) => row[column] > 0)),
      size,
    );
    for (let row = 0; row < size; row++) matching.admit(row);
    const stepMs = Math.min(...Array.from(matching.holder, (row, column) => leftMs[row][column]));
    matching.holder.forEach((row, column) => {
      leftMs[row][column] -= stepMs;
      if (row < satellites && column < stations)
        turns.push({ satellite: row, station: column, offsetMs, lengthMs: stepMs });
    });
    offsetMs += stepMs;
  }
  return turns;
}
