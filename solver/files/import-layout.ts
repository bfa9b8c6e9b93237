import type { ImportPreview } from "./import/types.ts";

/** Files with the same headings, read as the same kind, have one layout. */
export const layoutOf = (preview?: ImportPreview): string | undefined =>
  preview?.table?.headings.some(Boolean) ? JSON.stringify([preview.kind, ...preview.table.headings]) : undefined;
