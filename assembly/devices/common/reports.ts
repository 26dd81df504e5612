// Tells the board what has changed in the drive. Background only.
import { lock, report, unlock } from "../../board";
import { Report } from "../../codes";
import { faults, motion } from "./core";

function reportRow(row: i32): bool {
  lock();
  const news = faults.takeReport(row);
  unlock();
  if (news != 0) report(news > 0 ? Report.FaultRaised : Report.FaultCleared, faults.row(row).number, 0, 0, 0);
  return news != 0;
}

export function reportChanges(): void {
  if (motion.inputs.isRewired) {
    motion.inputs.isRewired = false;
    report(Report.WiringChanged, 0, 0, 0, 0);
  }
  if (!faults.boardHasNews) return;
  faults.boardHasNews = false;
  // A fault that has come and gone since the last call has two reports.
  for (let row = 0; row < faults.count; row++) if (reportRow(row)) reportRow(row);
}
