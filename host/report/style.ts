export const STYLE = `
:root {
  color-scheme: light dark;
  --page: #f6f7f9; --card: #ffffff; --text: #1b2028; --muted: #5c6675; --grid: #e6e9ee; --hover: #eef3fb;
  --good: #157347; --warning: #946200; --bad: #c62f2f; --lane: #1f6fd033;
  --series-0: #1f6fd0; --series-1: #d9730d; --series-2: #1a936f; --series-3: #a24bc4; --series-4: #6b7280;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #101318; --card: #191d24; --text: #e4e8ee; --muted: #98a2b1; --grid: #2a303a; --hover: #222a36;
    --good: #5ccb8f; --warning: #e7b549; --bad: #ff7b72; --lane: #5aa5ff40;
    --series-0: #5aa5ff; --series-1: #ffa657; --series-2: #56d3a8; --series-3: #d29af0; --series-4: #aab2bf;
  }
}
* { box-sizing: border-box; }
body { max-width: 1120px; margin: 0 auto; padding: 32px 20px 48px; background: var(--page); color: var(--text);
  font: 14px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
header { margin-bottom: 20px; }
h1 { margin: 0; font-size: 24px; line-height: 1.25; }
h2 { margin: 0 0 8px; font-size: 16px; }
h3 { margin: 0; font-size: 13px; }
p { margin: 4px 0 0; }
header p, h3 span, small, th, .hint { color: var(--muted); font-weight: 400; }
section { margin-top: 16px; padding: 16px 20px; background: var(--card); border: 1px solid var(--grid);
  border-radius: 10px; scroll-margin-top: 12px; }
.bar { display: flex; flex-wrap: wrap; gap: 4px 16px; align-items: center; justify-content: space-between; }
.good { color: var(--good); } .warning { color: var(--warning); } .bad { color: var(--bad); }
.verdict { padding: 2px 14px; border: 1.5px solid; border-radius: 99px; font-weight: 600; }
.scroller { overflow: auto; }
.scroller.long { max-height: 70vh; }
.scroller table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
.scroller th { position: sticky; top: 0; background: var(--card); font-size: 12px; }
.scroller th, .scroller td { padding: 6px 10px; text-align: left; vertical-align: top; white-space: nowrap; }
.scroller th.figure { white-space: normal; overflow-wrap: normal; }
.scroller thead th { vertical-align: bottom; }
@media (min-width: 900px) { .scroller th.figure { white-space: nowrap; } }
.scroller td { border-top: 1px solid var(--grid); }
.scroller .widest { width: 100%; min-width: 240px; white-space: normal; }
.scroller .figure { text-align: right; }
small { display: block; font-size: 12.5px; }
tr.bad small { color: inherit; }
tr[data-zoom] { cursor: zoom-in; }
tr[data-zoom]:hover, tr[data-zoom]:focus-visible { background: var(--hover); }
button { padding: 3px 12px; border: 1px solid var(--muted); border-radius: 6px; background: none; color: inherit;
  font: inherit; cursor: pointer; }
button:disabled { opacity: 0.4; cursor: default; }
.plots h2 { margin: 0; flex: 1 0 auto; }
.hint { font-size: 12.5px; }
.plot { margin-top: 12px; overflow: hidden; }
.plot .bar { min-height: 28px; }
.x-name { margin: 0; text-align: center; }
.u-legend { margin: 0; font-size: 12.5px; font-variant-numeric: tabular-nums; text-align: left; }
.u-legend th { font-weight: 400; white-space: nowrap; }
.u-legend.u-inline.u-live th::after { content: none; }
.u-legend .u-series { margin-right: 4px; }
.u-legend .u-value { min-width: 76px; white-space: nowrap; }
.u-legend .u-marker { width: 16px; height: 0; border-width: 2px 0 0 !important; vertical-align: middle; }
.u-legend .u-series:first-child th { display: none; }
.u-select { background: var(--lane); }
.u-hz .u-cursor-x { border-right: 1px solid var(--muted); }
`;
