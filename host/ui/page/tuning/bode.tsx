import type { VNode } from "preact";
import { bodeCsv, bodePage } from "../../../tuning/bode-page.ts";
import type { TableBlock } from "../../../report/blocks.ts";
import { RESPONSES, type FrequencyResponse } from "../../../tuning/response.ts";
import { Card } from "../card.tsx";
import { download } from "../files.tsx";
import { capitalised } from "../format.ts";
import { Plots } from "../plot/plots.tsx";
import { responsePlots } from "./curves.ts";

/** A response, in front of the one of its kind that was measured before it. */
export function Bode({ latest, earlier }: { latest: FrequencyResponse; earlier?: FrequencyResponse }): VNode {
  const [, findings] = (bodePage("", [latest]).blocks[0] as TableBlock).rows[0]!.cells;
  const aside = (
    <>
      <b class="grow" data-readout="Findings">
        {capitalised(findings!)}
      </b>
      <button
        type="button"
        class="small"
        onClick={() => download(`${latest.response}.csv`, bodeCsv([latest]))}
      >
        CSV
      </button>
    </>
  );
  return (
    <Card title={RESPONSES[latest.response].title} class="plotted" aside={aside}>
      <Plots key={latest.response} {...responsePlots({ earlier, latest }, true)!} />
    </Card>
  );
}
