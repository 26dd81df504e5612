import { readerOf, readRecording } from "../../../host/record/file.ts";
import { BoardRecorder } from "../../../host/record/record.ts";

export const callsOf = (file) =>
  Buffer.concat([...readRecording(readerOf(file), "memory")].map(({ bytes }) => bytes));

/** Records a drive while `play` runs. Gives the file, the calls in it, and what `play` returned. */
export async function record(options, play) {
  const parts = [];
  const recorder = new BoardRecorder((bytes) => parts.push(bytes));
  const drive = await recorder.createDrive(options, "axis");
  const result = await play(drive);
  recorder.end();
  const file = Buffer.concat(parts);
  return {
    device: options.device,
    file,
    calls: callsOf(file),
    steps: drive.board.steps,
    fault: drive.faults[0]?.code,
    ...result,
  };
}
