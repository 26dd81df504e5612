import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { Columns } from "../../protocol.ts";
import { Card } from "../card.tsx";
import { downloadCsv } from "../files.tsx";
import { seconds } from "../format.ts";
import { lanesOf } from "../plot/lanes.ts";
import { Plots } from "../plot/plots.tsx";

export function BlackBox({ trace }: { trace: Columns | null }): VNode {
  return useMemo(() => {
    const save = (
      <button
        type="button"
        class="small"
        disabled={!trace}
        onClick={() => downloadCsv("black-box.csv", trace!)}
      >
        CSV
      </button>
    );
    return (
      <Card title="Black box" class="plotted black-box" aside={save}>
        {trace ? (
          <Plots
            label="Black box"
            x={{ values: trace["time_s"]!, format: seconds }}
            marks={[{ x: 0, label: "Fault" }]}
            lanes={lanesOf(
              trace,
              Object.keys(trace).filter((name) => name !== "time_s" && name !== "statusword"),
            )}
          />
        ) : (
          <p class="empty">
            When the drive trips, its own recording of the moments around the fault appears here.
          </p>
        )}
      </Card>
    );
  }, [trace]);
}
